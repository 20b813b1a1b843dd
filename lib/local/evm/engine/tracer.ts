import type { Frame, FrameResult } from "./frame.js";

/**
 * One instruction, just before it runs. Its two functions show the frame as it is when they are called, which is
 * either during `Tracer.step`, or during the `exit` of a frame that did not halt.
 */
export interface Instruction {
  readonly frame: Frame;
  readonly pc: number;
  readonly opcode: number;
  /** The mnemonic, such as `PUSH1`. */
  readonly name: string;
  /** The gas that is left before the instruction. */
  readonly gas: bigint;
  /** The instruction's own cost, without the gas that it passes to an inner frame. */
  readonly cost: bigint;
  /** Copies the stack, with its top last. */
  stack(): bigint[];
  /** Copies the memory that the frame has paid for so far. */
  memory(): Uint8Array;
}

/**
 * Watches one run, and cannot change its result. Calls that the host answers are frames too.
 * A call that is refused for its depth, or because its sender lacks the value, opens no frame, as in Besu.
 */
export interface Tracer {
  enter?(frame: Frame): void;
  /** Follows the `enter` of the same frame, unless the host throws and so ends the whole run. */
  exit?(frame: Frame, result: FrameResult): void;
  /** Leave this out unless every instruction is needed, since it slows the run. */
  step?(instruction: Instruction): void;
}
