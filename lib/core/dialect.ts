import type { ParamType } from "ethers/abi";

/** How an entry point other than the main one, such as `venin`, writes and reads values. */
export interface Dialect {
  /** Converts an argument to the main entry's form. A value that does not fit is left as it is, to be refused later. */
  argument(param: ParamType, value: unknown): unknown;
  /** Converts a function's decoded result to this dialect's form. */
  result(outputs: readonly ParamType[], result: unknown): unknown;
  /** Converts an event's decoded payload to this dialect's form. */
  payload(inputs: readonly ParamType[], payload: Record<string, unknown>): Record<string, unknown>;
  /** Converts the bytes that a file holds to this dialect's form. */
  fileContents(bytes: Uint8Array): Uint8Array;
  /** Makes the result of `submitMessage` from the main entry's, and from the SDK's `Status` in the receipt. */
  submittedMessage<Result extends object>(result: Result, status: object): Result;
  /** Whether all initcode goes through a file, which then stays on the network. */
  readonly deploysByFile: boolean;
  /** Whether a contract's admin key is the session's own by default, which lets the contract act for the account. */
  readonly sharesKeyWithContracts: boolean;
}
