// Reads each frame's path from the mirror's list of opcodes.
import type { Path, RecordedCall } from "./recorded-call.js";
import { FRAME_OPCODES } from "./solidity/opcodes.js";

/** One instruction as the mirror lists it. Its `pc` is the one after it ran, except where it called or ended. */
export interface MirrorOpcode {
  op: string;
  pc: number;
  depth: number;
}

interface ListedFrame extends Path {
  /** The program counter of the instruction that runs next. */
  pc: number;
  startsStretch: boolean;
  /** Each call instruction, with the frame that it opened if the list shows one. */
  calls: { site: number; frame?: ListedFrame }[];
}

const newFrame = (): ListedFrame => ({ stretches: [], isCut: false, pc: 0, startsStretch: true, calls: [] });

function append(frame: ListedFrame, { op, pc: pcAfter }: MirrorOpcode): void {
  const { stretches, pc } = frame;
  if (frame.startsStretch) stretches.push(pc, pc);
  else stretches[stretches.length - 1] = pc;
  const [isJump, isCall] = [op === "JUMP" || op === "JUMPI", Object.hasOwn(FRAME_OPCODES, op)];
  if (isCall) frame.calls.push({ site: stretches.length / 2 });
  frame.pc = isJump ? pcAfter : pc + 1 + Number(/^PUSH(\d+)$/.exec(op)?.[1] ?? 0);
  frame.startsStretch = isJump || isCall;
}

function listFrames(opcodes: readonly MirrorOpcode[]): ListedFrame | undefined {
  const open = [newFrame()];
  for (const opcode of opcodes) {
    if (opcode.op === "TRUNCATED") {
      for (const frame of open) frame.isCut = true;
      break;
    }
    const depth = opcode.depth - opcodes[0]!.depth;
    if (depth === open.length) {
      const call = open.at(-1)!.calls.at(-1);
      if (!call || call.frame) return undefined;
      open.push((call.frame = newFrame()));
    }
    if (!(depth >= 0 && depth < open.length)) return undefined;
    open.length = depth + 1;
    // A precompile or a system contract has one entry, with no name.
    if (opcode.op) append(open[depth]!, opcode);
  }
  return open[0];
}

function assign(call: RecordedCall, { stretches, isCut, calls }: ListedFrame): void {
  // A call instruction opens no frame if it lacks gas or value, and a frame that halts at once lists no instruction.
  const opened = calls.length === call.calls.length ? calls : calls.filter(({ frame }) => frame);
  const isPrefix =
    isCut && opened.length < call.calls.length && calls.slice(0, -1).every(({ frame }) => frame);
  const fits = opened.length === call.calls.length || isPrefix;
  // The mirror runs the transaction again for its opcodes. If that run made other calls, its path would mislead.
  if (!fits) return;
  call.path = { stretches, isCut };
  for (const [at, { site, frame }] of opened.entries()) {
    call.calls[at]!.callSite = site;
    if (frame) assign(call.calls[at]!, frame);
  }
}

/** Gives each call its path, as far as the opcodes can be matched with the calls beyond doubt. */
export function addPaths(root: RecordedCall, opcodes: readonly MirrorOpcode[]): void {
  const listed = opcodes.length > 0 ? listFrames(opcodes) : undefined;
  if (listed) assign(root, listed);
}
