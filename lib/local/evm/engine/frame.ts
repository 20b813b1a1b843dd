import type { EvmAddress } from "../../protocol/ids.js";

/** The instruction that opens a frame. A top-level frame is a `CALL` or a `CREATE`. */
export type FrameType = "CALL" | "CALLCODE" | "DELEGATECALL" | "STATICCALL" | "CREATE" | "CREATE2";

/** One call or creation, as the engine shows it to its host and to a tracer. */
export interface Frame {
  readonly type: FrameType;
  /** The top-level frame has depth 0 and no parent. */
  readonly depth: number;
  readonly parent: Frame | undefined;
  /** `msg.sender`. A `DELEGATECALL` inherits it, and `value`, from its parent. */
  readonly caller: EvmAddress;
  /** The account whose storage and balance the frame uses. For a creation, it is the new contract. */
  readonly address: EvmAddress;
  /** The account whose code runs. It differs from `address` only under `DELEGATECALL` and `CALLCODE`. */
  readonly codeAddress: EvmAddress;
  /** The call data or initcode. It may be a view of the caller's memory, so copy it to keep it after the frame. */
  readonly input: Uint8Array;
  readonly value: bigint;
  /** The gas that the frame starts with, including the stipend that comes with value. */
  readonly gas: bigint;
  readonly isStatic: boolean;
  /** Whether `codeAddress` is one of Ethereum's precompiles at the chain's fork. */
  readonly isPrecompile: boolean;
}

export interface FrameResult {
  ending: "success" | "revert" | "halt";
  /** The return data, the revert data or a new contract's code. A halt has none. */
  output: Uint8Array;
  /** The gas that the frame and its inner frames used, before refunds. A halt uses all that the frame had. */
  gasUsed: bigint;
  /** Why the frame halted, such as `INSUFFICIENT_GAS`. */
  haltReason?: string;
  /** The `status` of the host's reply, where the host answered the call itself. */
  hostStatus?: string;
}

export interface FrameLog {
  address: EvmAddress;
  topics: Uint8Array[];
  data: Uint8Array;
}

/** Whether the frame runs another account's code as its own, by `DELEGATECALL` or `CALLCODE`. */
export function runsBorrowedCode({ address, codeAddress }: Frame): boolean {
  return address !== codeAddress;
}

/** Whether the frame's value changes hands. A `DELEGATECALL` only shows the value that its parent was sent. */
export function transfersValue({ type, value }: Frame): boolean {
  return value > 0n && type !== "DELEGATECALL";
}
