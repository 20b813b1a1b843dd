/** A place in a Solidity file. Lines and columns count from 1. */
export interface SourcePosition {
  file: string;
  line: number;
  column: number;
}

/**
 * One level of a Solidity stack: a function, a modifier or a constructor. It has no `line` where the optimizer has
 * blurred that, and no `file` where the source is unknown.
 */
export interface StackEntry extends Partial<SourcePosition> {
  /** The contract whose code ran, or the library that declares the function. A free function has none. */
  contract?: string;
  function?: string;
}

/**
 * One call or creation of a transaction, with the calls that it made.
 *
 * @example
 * const { calls } = await result.getTrace();
 * const failed = calls.filter(({ error }) => error !== undefined);
 */
export interface CallFrame {
  /** The instruction that opened the frame. A transaction's own frame is a `CALL` or a `CREATE`. */
  type: "CALL" | "STATICCALL" | "DELEGATECALL" | "CALLCODE" | "CREATE" | "CREATE2";
  /** The address that made the call. */
  from: `0x${string}`;
  /** The address whose code ran. A creation that failed has none. */
  to: `0x${string}` | undefined;
  /** The name under which the session knows `to`, or else its code. */
  contract?: string;
  /** The function's name, or `constructor`, `receive` or `fallback`. */
  function?: string;
  /** The function's arguments in order. Named ones can also be read by name. */
  args?: readonly unknown[] & Readonly<Record<string, unknown>>;
  /** The HBAR that was sent along, in tinybars. */
  value: bigint;
  /** The gas that the frame and its calls used, without the transaction's intrinsic gas and refunds. */
  gasUsed: bigint;
  /** The call data, as `0x` hex. A creation has none. */
  input: `0x${string}`;
  /** The data that the frame returned or reverted with, as `0x` hex. */
  output: `0x${string}`;
  /** What the function returned, decoded. */
  result?: unknown;
  /** Why the frame failed: the revert's reason, the cause of a halt, or a system contract's status. */
  error?: string;
  /** The name of a system contract's response code, such as `SUCCESS`. Other frames have none. */
  status?: string;
  /** Where the frame failed, or else where its function is declared. */
  source?: SourcePosition;
  /** The functions that were open when the frame failed, innermost first. */
  stack?: StackEntry[];
  calls: CallFrame[];
}
