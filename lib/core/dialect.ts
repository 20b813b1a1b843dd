import type { ParamType } from "ethers/abi";

/** Another entry's way of writing and reading a contract's values. The main entry has none. */
export interface Dialect {
  /** An argument in a form that the main entry takes. What does not fit is left for the check that follows. */
  argument(param: ParamType, value: unknown): unknown;
  /** A function's decoded result, in this dialect. */
  result(outputs: readonly ParamType[], result: unknown): unknown;
  /** An event's decoded payload, in this dialect. */
  payload(inputs: readonly ParamType[], payload: Record<string, unknown>): Record<string, unknown>;
  /** Whether all initcode goes through a file, which then stays on the network. */
  readonly deploysByFile: boolean;
  /** Whether a contract's admin key is the session's own by default, which lets the contract act for the account. */
  readonly sharesKeyWithContracts: boolean;
}
