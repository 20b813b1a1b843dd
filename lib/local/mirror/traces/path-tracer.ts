import type { Frame, FrameResult } from "../../evm/engine/frame.js";
import type { Instruction, Tracer } from "../../evm/engine/tracer.js";
import { LedgerState } from "../../evm/ledger-state.js";
import type { Ledger } from "../../ledger/ledger.js";
import { type Action, ActionTracer } from "./action-tracer.js";
import { isCreation } from "./built-ins.js";

/** What a frame ran, and which way it took through that code. */
export interface FramePath {
  frame: Frame;
  /** The contract's code, or a creation's initcode. */
  code: Uint8Array;
  /** The first and the last program counter of each stretch of instructions. A jump or a call ends a stretch. */
  stretches: number[];
  /** Whether the stretches stop short of the frame's end, because the run had too many. */
  isCut: boolean;
  /** How many stretches the caller had run when it opened this frame. */
  callSite: number;
  /** The address whose code size the frame asked for last. */
  checkedAddress?: bigint;
}

/** 15,000,000 gas cannot buy many more jumps than this, and the limit bounds the answer at some megabytes. */
const MAX_STRETCHES = 1_000_000;
const EXTCODESIZE = 0x3b;
/** `JUMP`, `JUMPI`, and the instructions that call or create. */
const STRETCH_ENDS = new Set([0x56, 0x57, 0xf0, 0xf1, 0xf2, 0xf4, 0xf5, 0xfa]);

/** Lists a run's actions, each with its path. That is all that a Solidity stack needs, and far less than every opcode. */
export class PathTracer implements Tracer {
  readonly paths = new Map<Action, FramePath>();
  readonly #actions: ActionTracer;
  readonly #state: LedgerState;
  readonly #open: FramePath[] = [];
  #room = MAX_STRETCHES;
  #startsStretch = true;

  constructor(ledger: Ledger) {
    this.#actions = new ActionTracer(ledger);
    this.#state = new LedgerState(ledger);
  }

  get actions(): readonly Action[] {
    return this.#actions.actions;
  }

  enter(frame: Frame): void {
    this.#actions.enter(frame);
    const path = {
      frame,
      // Initcode may be a view of the creator's memory, so it is copied.
      code: isCreation(frame) ? Uint8Array.from(frame.input) : this.#state.code(frame.codeAddress),
      stretches: [],
      isCut: false,
      callSite: (this.#open.at(-1)?.stretches.length ?? 0) / 2,
    };
    this.paths.set(this.actions.at(-1)!, path);
    this.#open.push(path);
    this.#startsStretch = true;
  }

  exit(frame: Frame, result: FrameResult): void {
    this.#actions.exit(frame, result);
    this.#open.pop();
    this.#startsStretch = true;
  }

  step(instruction: Instruction): void {
    const { pc, opcode } = instruction;
    const path = this.#open.at(-1)!;
    if (this.#startsStretch) this.#room--;
    if (this.#room < 0) return void (path.isCut = true);
    if (this.#startsStretch) path.stretches.push(pc, pc);
    else path.stretches[path.stretches.length - 1] = pc;
    if (opcode === EXTCODESIZE) path.checkedAddress = instruction.stack().at(-1);
    this.#startsStretch = STRETCH_ENDS.has(opcode);
  }
}
