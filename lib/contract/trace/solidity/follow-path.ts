// Follows the instructions that one frame ran, with no values, to learn which internal calls were open.
import * as op from "./opcodes.js";
import type { Instruction, Program } from "./program.js";
import { contains, type Definition, isBranch, isSameSpan, isWhole, overlaps } from "./source-file.js";

/** What the condition of a jump can depend on, as bits. */
export const FROM = { callData: 1, codeSize: 2, callResult: 4, returnSize: 8 };

/** A loop could otherwise add to a chain of merges in each round. */
const MAX_MERGE_DEPTH = 32;

const ORIGINS: Record<number, number> = {
  [op.CALLDATALOAD]: FROM.callData,
  [op.CALLDATASIZE]: FROM.callData,
  [op.EXTCODESIZE]: FROM.codeSize,
  [op.RETURNDATASIZE]: FROM.returnSize,
};

/** One run of an instruction. Times count instructions. */
export interface Sighting {
  instruction: Instruction;
  time: number;
  /** It is set if the instruction may have run in the place of an equal one. */
  merge: Merge | undefined;
}

/** A jump to a block that the optimizer may have kept, with its own source, in the place of an equal one. */
interface Merge {
  landing: Instruction;
  time: number;
  /** The source of the block's label, which stands for that of the block that was meant. Yul leaves none to trust. */
  label?: Sighting;
  /** How many merges lie on the way here, each within the block of the one before. */
  depth?: number;
}

/** A word on the stack: the instruction that made it, and what the word depends on. */
interface Word extends Sighting {
  origins: number;
}

/** An internal call that has not returned. The first one stands for the frame's own call. */
export interface Activation {
  /** The instruction that was jumped to. It has no source in a helper that the compiler wrote. */
  entrance?: Instruction;
  enteredAt: number;
  /** When its latest instruction ran. */
  now: number;
  /** Its latest instruction that has a source, and which that was at its latest conditional jump. */
  last?: Sighting;
  atDecision?: Sighting;
  /** The labels that waited on the stack at its latest call. Yul pushes those of several calls at once. */
  labels?: Sighting[];
  merge?: Merge;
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
  readonly activations: Activation[] = [{ enteredAt: 0, now: 0 }];
  readonly visited = new Set<Definition>();
  visitedBody = false;
  decision: Decision = { origins: 0, time: 0, previousTime: 0 };
  readonly #stack: (Word | undefined)[] = [];
  #time = 0;
  #jumpedAt = 0;

  constructor(private readonly viaIR: boolean) {}

  /** `landing` is the instruction that runs next, if this one ends a stretch. */
  run(instruction: Instruction, landing: Instruction | undefined): void {
    this.#time++;
    if (instruction.opcode === op.JUMPDEST && !this.viaIR) this.#enterUnmarked(instruction);
    const activation = this.activations.at(-1)!;
    this.#note(activation, instruction);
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
      stack.push({ instruction, time: this.#time, merge: activation.merge, origins });
    }
    // Once the arguments are being read or have been, their check has passed.
    if (opcode === op.CALLDATALOAD || instruction.jump === "o") this.decision.origins &= ~FROM.callData;
    if (opcode === op.JUMPI) {
      this.decision = { origins, time: this.#time, previousTime: this.decision.time };
      activation.atDecision = activation.last;
    }
    if (landing && (opcode === op.JUMP || (opcode === op.JUMPI && landing !== instruction.next)))
      this.#jump(instruction, landing, top?.instruction.operand === landing.pc ? top : undefined);
  }

  /** The labels that an activation has pushed and not yet returned to, with the next one last. */
  #waitingLabels({ enteredAt }: Activation): Word[] {
    const labels: Word[] = [];
    for (let at = Math.max(this.#stack.length - op.STACK_REACH, 0); at < this.#stack.length; at++) {
      const word = this.#stack[at];
      if (word?.instruction.isReturnLabel && word.time > enteredAt) labels.push(word);
    }
    return labels;
  }

  /** The optimizer drops a jump to the next instruction, even a call's. The label to return to is then still waiting. */
  #enterUnmarked(entrance: Instruction): void {
    const [caller, time] = [this.activations.at(-1)!, this.#time];
    const isStart = isWhole(entrance) && this.#jumpedAt < time - 1;
    const call = isStart || entrance.isShared ? this.#waitingLabels(caller).at(-1) : undefined;
    const { span, operand } = call?.instruction ?? {};
    if (!span || span.file.code[span.end - 1] !== ")") return;
    // A function may also have been merged with the very code that its call returns to.
    const next = entrance.next?.span;
    const isOwnSequel =
      operand === entrance.pc && contains(span, entrance.span) && next && !overlaps(span, next);
    if (!(isStart ? contains(span, caller.last?.instruction.span) : isOwnSequel)) return;
    caller.last = call;
    this.activations.push({ entrance, enteredAt: time, now: time });
  }

  #note(activation: Activation, instruction: Instruction): void {
    const { definition, opcode } = instruction;
    activation.now = this.#time;
    if (!definition || definition.kind === "constant" || opcode === op.JUMPDEST) return;
    // Through Yul, user code is inlined into the compiler's own functions too. Otherwise it was only merged with them.
    if (activation.entrance && !activation.entrance.definition && !this.viaIR) return;
    this.visitedBody ||= !isWhole(instruction);
    // Through Yul, the instructions that only move values keep the source of wherever a value was first written.
    if (this.viaIR && op.onlyMovesValues(opcode)) return;
    this.visited.add(definition);
    while (activation.merge?.label && isBeyond(instruction, activation.merge.label.instruction))
      activation.merge = activation.merge.label.merge;
    activation.last = { instruction, time: this.#time, merge: activation.merge };
  }

  /** `label` is the word that held the target, if a `PUSH` of this frame made it. */
  #jump({ jump }: Instruction, landing: Instruction, label: Word | undefined): void {
    const [activations, time] = [this.activations, (this.#jumpedAt = this.#time)];
    if (jump === "i") {
      if (landing.definition) this.visited.add(landing.definition);
      // The jump itself may be a copy of another call's, but the label to return to is this call's own.
      const caller = activations.at(-1)!;
      caller.labels = this.#waitingLabels(caller);
      const call = caller.labels.at(-1);
      if (call?.instruction.span && caller.last)
        caller.last = { instruction: call.instruction, time, merge: call.merge };
      const merge = this.viaIR && !isWhole(landing) ? { landing, time } : undefined;
      activations.push({ entrance: landing, enteredAt: time, now: time, merge });
      return;
    }
    // The optimizer can lose the mark of a return, or add one. A return always goes to a label from before its call.
    while (label && activations.at(-1)!.enteredAt > label.time) activations.pop();
    if (!label && jump === "o" && activations.length > 1) activations.pop();

    const activation = activations.at(-1)!;
    if (this.viaIR) {
      if (landing.isShared) activation.merge = { landing, time };
      return;
    }
    if (!label || !activation.last) return;
    // Code that was inlined since the label was pushed has ended, and the caller goes on.
    const { span, pc, definition } = label.instruction;
    if (definition) [activation.last, activation.merge] = [label, label.merge];
    // Only a loop jumps back. Each use of a modifier has its own code, with the same source.
    const isLoop = (!isWhole(landing) || (!!span && isBranch(span))) && definition?.kind !== "modifier";
    const isOwn = contains(landing.span, span) && (landing.pc > pc || isLoop);
    if (!landing.isShared || isOwn) return;
    const depth = (activation.last.merge?.depth ?? 0) + 1;
    activation.merge = { landing, time, depth, label: depth < MAX_MERGE_DEPTH ? activation.last : undefined };
  }
}

/**
 * Of equal blocks the optimizer keeps the first, so the code beyond a label's statement stands in for nothing. Nor does
 * that of a loop around the statement.
 */
function isBeyond({ pc, span, definition }: Instruction, label: Instruction): boolean {
  if (pc < label.pc) return definition?.kind !== "modifier" && contains(span, label.span) && isBranch(span!);
  return isSameSpan(span, label.span) || !contains(label.span, span);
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
