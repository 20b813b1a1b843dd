// This entry exports all that the main entry does. The names below replace the main entry's own, or add to them.
export * from "../index.js";
export { TokenType } from "../entities/token/token-types.js";
export { ApiSession, type ControlledSession } from "./api-session.js";
export { Contract } from "./contract.js";
export { LiveFile, type LiveJsonOf } from "./file.js";
export { AVAILABLE_NETWORK_NAMES, HEDERA_CUSTOM_NET_NAME } from "./network-names.js";
export { ContractRegistry, ContractsInFileStorage } from "./registry.js";
export { StratoAddress } from "./strato-address.js";
export { Token } from "./token.js";
export { LiveTopic, Topic } from "./topic.js";
