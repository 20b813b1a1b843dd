// The main entry, with the names below in place of its own.
export * from "../index.js";
export { ApiSession, type ControlledSession } from "./api-session.js";
export { Contract } from "./contract.js";
export { ContractRegistry, ContractsInFileStorage } from "./registry.js";
export { StratoAddress } from "./strato-address.js";
export { Token } from "./token.js";
