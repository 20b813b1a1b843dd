export type { Hex, IntegerLike } from "../abi/types/values.js";
// eslint-disable-next-line import-x/no-restricted-paths -- The entry adds the registry, which needs no SDK either.
export { ContractRegistry } from "../contract/registry.js";
export {
  ArgumentError,
  ConfigurationError,
  ContractRevertError,
  NetworkError,
  TendrilError,
  TransactionError,
} from "../core/errors.js";
export type { ErrorCode } from "../core/error-codes.js";
export type { ReaderCallOptions, ReaderMethod } from "./contract-reader.js";
export type { EventQuery, WatchEventsOptions } from "./event-options.js";
export type { LoggedEvent } from "./event-reader.js";
export { getLiveContract, type ReaderOptions } from "./get-live-contract.js";
export type { AddressLike } from "./typed-events.js";
export {
  ContractReader,
  type ReaderMembers,
  type TypedReader,
  type TypedReaderMethod,
  type UntypedReader,
} from "./typed-reader.js";
export type { Watcher } from "./watch.js";
