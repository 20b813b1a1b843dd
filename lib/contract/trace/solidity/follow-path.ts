// Follows the instructions that one frame ran, with no values, to learn which internal calls were open.
import * as op from "./opcodes.js";
import type { Instruction, Program } from "./program.js";
import { type Definition, isSameSpan, type Span } from "./source-file.js";

/** What the condition of a jump can depend on, as bits. */
export const FROM = { callData: 1, codeSize: 2, callResult: 4, returnSize: 8 };

const ORIGINS: Record<number, number> = {
  [op.CALLDATALOAD]: FROM.callData,
  [op.CALLDATASIZE]: FROM.callData,
  [op.EXTCODESIZE]: FROM.codeSize,
  [op.RETURNDATASIZE]: FROM.returnSize,
};

/** A word on the stack: the instruction that made it, when that ran, and what the word depends on. */
interface Word {
  maker: Instruction;
  time: number;
  origins: number;
}

/** An internal call that has not returned. The first one stands for the frame's own call. Times count instructions. */
export interface Activation {
  /** The function that was jumped into. The first activation has none, nor has a helper that the compiler wrote. */
  entered?: Definition;
  /** The instruction that pushed the function's address. */
  label?: Instruction;
  isHelper: boolean;
  enteredAt: number;
  /** When its latest instruction ran. */
  now: number;
  /** Its latest instruction that has a source, and when that ran. */
  last?: Instruction;
  lastAt: number;
  /** Its latest instruction whose source is certainly its own. It is `last`, unless that lies in a merged block. */
  trusted?: Instruction;
  /**
   * The optimizer keeps only one of several blocks of equal code, with that one's source. This is set once a jump may
   * have led to such a block. It is the source of the block's label, which stands for that of the jump.
   */
  merged?: { label: Span | undefined };
}

/** The last conditional jump, which as a rule is what decided that the frame fails. */
export interface Decision {
  origins: number;
  time: number;
  /** When the conditional jump before it ran. */
  previousTime: number;
}

export interface FollowedPath {
  atEnd: Activation[];
  /** The activations at the call that was asked about. */
  atCall?: Activation[];
  /** Whether the data of that call was read before the next one. */
  readsReturnData: boolean;
  decision: Decision;
  /** The number, from 1, of the last stretch that ended with a call, or 0. */
  lastCallSite: number;
  /** The definitions that ran, in the order in which they were first met. */
  visited: Set<Definition>;
  /** Whether any statement may have run. Only a source map that is not through Yul can rule that out. */
  visitedBody: boolean;
}

class Follower {
  readonly activations: Activation[] = [{ isHelper: false, enteredAt: 0, now: 0, lastAt: 0 }];
  readonly visited = new Set<Definition>();
  visitedBody = false;
  decision: Decision = { origins: 0, time: 0, previousTime: 0 };
  readonly #stack: (Word | undefined)[] = [];
  #time = 0;

  constructor(private readonly viaIR: boolean) {}

  /** `landing` is the instruction that runs next, if this one ends a stretch. */
  run(instruction: Instruction, landing: Instruction | undefined): void {
    this.#time++;
    this.#note(instruction);
    const { opcode } = instruction;
    const [stack, top] = [this.#stack, this.#stack.at(-1)];
    if (opcode >= op.DUP1 && opcode < op.SWAP1) return void stack.push(stack.at(op.DUP1 - opcode - 1));
    if (opcode >= op.SWAP1 && opcode < op.LOG0) {
      const other = stack.length - 2 - (opcode - op.SWAP1);
      if (other >= 0) [stack[stack.length - 1], stack[other]] = [stack[other], top];
      return;
    }
    let origins = 0;
    for (let count = instruction.inputs; count > 0; count--) origins |= stack.pop()?.origins ?? 0;
    if (instruction.hasOutput) {
      origins = op.opensFrame(opcode) ? FROM.callResult : (ORIGINS[opcode] ?? origins);
      stack.push({ maker: instruction, time: this.#time, origins });
    }
    if (opcode === op.JUMPI) this.decision = { origins, time: this.#time, previousTime: this.decision.time };
    if (landing && (opcode === op.JUMP || (opcode === op.JUMPI && landing !== instruction.next)))
      this.#jump(instruction, landing, top?.maker.operand === landing.pc ? top : undefined);
  }

  #note(instruction: Instruction): void {
    const activation = this.activations.at(-1)!;
    const { definition, span, opcode } = instruction;
    activation.now = this.#time;
    if (!definition || definition.kind === "constant" || opcode === op.JUMPDEST) return;
    // Through Yul, user code is inlined into the compiler's own functions too. Otherwise it was only merged with them.
    if (activation.isHelper && !this.viaIR) return;
    this.visitedBody ||= !isSameSpan(span, definition);
    // Through Yul, the instructions that only move values keep the source of wherever a value was first written.
    if (this.viaIR && op.onlyMovesValues(opcode)) return;
    this.visited.add(definition);
    if (!this.viaIR && isSameSpan(span, activation.merged?.label)) return;
    [activation.last, activation.lastAt] = [instruction, this.#time];
    if (!activation.merged) activation.trusted = instruction;
  }

  /** `label` is the word that held the target, if a `PUSH` of this frame made it. */
  #jump({ jump }: Instruction, landing: Instruction, label: Word | undefined): void {
    const [activations, now] = [this.activations, this.#time];
    if (jump === "i") {
      const entered = landing.definition;
      if (entered) this.visited.add(entered);
      activations.push({ entered, label: label?.maker, isHelper: !entered, enteredAt: now, now, lastAt: 0 });
      return;
    }
    // The optimizer can lose the mark of a return, or add one. A return always goes to a label from before its call.
    while (label && activations.at(-1)!.enteredAt > label.time) activations.pop();
    if (!label && jump === "o" && activations.length > 1) activations.pop();

    const activation = activations.at(-1)!;
    // Code that was inlined since the label was pushed has ended, and the caller goes on.
    if (label && !this.viaIR) this.#note(label.maker);
    const isDispatch = !activation.entered && !activation.last;
    const isOwn = !this.viaIR && (isDispatch || isSameSpan(label?.maker.span, landing.span));
    if (landing.isShared && !isOwn) activation.merged = { label: landing.span };
  }
}

/**
 * Follows `stretches`, the first and last program counter of each run of instructions between jumps and calls.
 * `callSite` is the number of the stretch that ends with the call of interest. It gives nothing if the path does not
 * fit the program.
 */
export function followPath(
  program: Program,
  stretches: readonly number[],
  callSite?: number,
): FollowedPath | undefined {
  const follower = new Follower(program.viaIR);
  let [atCall, readsReturnData, lastCallSite]: [Activation[]?, boolean?, number?] = [];
  for (let site = 1; 2 * site <= stretches.length; site++) {
    const [first, last = -1, next] = stretches.slice(2 * site - 2, 2 * site + 1);
    const landing = program.at(next);
    let instruction = program.at(first);
    for (; instruction && instruction.pc < last; instruction = instruction.next) {
      if (op.endsStretch(instruction.opcode)) return undefined;
      if (instruction.opcode === op.RETURNDATACOPY && lastCallSite === callSite) readsReturnData = true;
      follower.run(instruction, undefined);
    }
    // Running off the end of the code counts as a last `STOP`.
    if (!instruction && next === undefined) break;
    if (instruction?.pc !== last || (next !== undefined && !op.endsStretch(instruction.opcode)))
      return undefined;
    follower.run(instruction, landing);
    if (op.opensFrame(instruction.opcode)) lastCallSite = site;
    if (site === callSite) atCall = follower.activations.map((activation) => ({ ...activation }));
  }
  const { activations: atEnd, decision, visited } = follower;
  const visitedBody = follower.visitedBody || !program.origin || program.viaIR;
  return {
    visitedBody,
    atEnd,
    atCall,
    readsReturnData: !!readsReturnData,
    decision,
    lastCallSite: lastCallSite ?? 0,
    visited,
  };
}
