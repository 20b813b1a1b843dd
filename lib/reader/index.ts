// eslint-disable-next-line import-x/no-restricted-paths -- The entry adds the registry, which needs no SDK either.
export { ContractRegistry } from "../contract/registry.js";
export {
  ArgumentError,
  ConfigurationError,
  ContractRevertError,
  NetworkError,
  TendrilError,
  TransactionError,
} from "../errors.js";
export { ContractReader, type ReaderCallOptions, type ReaderMethod } from "./contract-reader.js";
export type { EventQuery, WatchEventsOptions } from "./event-options.js";
export type { LoggedEvent } from "./event-reader.js";
export { getLiveContract, type ReaderOptions } from "./get-live-contract.js";
export type { Watcher } from "./watch.js";
