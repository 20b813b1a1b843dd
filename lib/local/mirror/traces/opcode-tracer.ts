import { bigIntToBytes, setLengthLeft } from "@ethereumjs/util";
import type { Frame, FrameResult } from "../../evm/engine/frame.js";
import type { Instruction, Tracer } from "../../evm/engine/tracer.js";
import type { Checkpoint } from "../../ledger/journal.js";
import type { Ledger } from "../../ledger/ledger.js";
import { NO_BYTES } from "../../protocol/bytes.js";
import { hexJson, wordJson } from "../json.js";
import { answererOf, type BuiltIn } from "./built-ins.js";
import { systemRevertReason } from "./system-revert-reason.js";

/** Which parts of the machine each entry shows. */
export interface OpcodeOptions {
  stack: boolean;
  memory: boolean;
  storage: boolean;
}

interface Machine {
  stack: readonly string[];
  memory: readonly string[];
}

/** One instruction in the mirror's JSON. Its `pc`, `gas`, stack, memory and storage are those after it ran. */
export interface Opcode extends Machine {
  depth: number;
  gas: number;
  gas_cost: number;
  op: string;
  pc: number;
  reason: string | null;
  storage: Readonly<Record<string, string>>;
}

/** A real mirror's default limits for one trace: its entries, and the words and slots of all of them together. */
const LIMITS = { entries: 20_000, stack: 1_000_000, memory: 3_000_000, storage: 100_000 };
const BLANK: Opcode = {
  ...{ depth: 0, gas: 0, gas_cost: 0, memory: [], op: "", pc: 0 },
  ...{ reason: null, stack: [], storage: {} },
};
const TRUNCATED: Opcode = {
  ...BLANK,
  op: "TRUNCATED",
  reason: "The rest of the trace is over the size limit",
};
const WORD_BYTES = 32;
const CALL_STIPEND = 2300n;
const ENDING_OPCODES = new Set(["STOP", "RETURN", "REVERT", "SELFDESTRUCT"]);

/** Lists a run's instructions. The engine shows each before it runs, so its entry waits for the next event. */
export class OpcodeTracer implements Tracer {
  readonly opcodes: Opcode[] = [];
  readonly #start: Checkpoint;
  readonly #room = { ...LIMITS };
  #isTruncated = false;
  #running: { instruction: Instruction; before: Machine } | undefined;
  #builtIn: BuiltIn | undefined;
  /** The slots written so far. It is dropped when they may have changed. */
  #storage: Opcode["storage"] | undefined;
  /** Most words recur from one entry to the next, and share one string. */
  readonly #words = new Map<bigint, string>();
  #lastMemory: { bytes: Uint8Array; words: string[] } = { bytes: NO_BYTES, words: [] };

  constructor(
    private readonly ledger: Ledger,
    private readonly options: OpcodeOptions,
  ) {
    this.#start = ledger.journal.checkpoint();
  }

  step(instruction: Instruction): void {
    if (this.#isTruncated) return;
    const before = this.#machineOf(instruction);
    this.#finishRunning({ pc: instruction.pc, gas: Number(instruction.gas), ...before });
    this.#running = { instruction, before };
  }

  enter(frame: Frame): void {
    if (this.#isTruncated) return;
    this.#builtIn = answererOf(this.ledger, frame);
    if (!this.#running) return;
    // A call's entry comes before those of its frame, when its gas has left but its arguments are still on the stack.
    const { gas, cost } = this.#running.instruction;
    const stipend = frame.value > 0n && ["CALL", "CALLCODE"].includes(frame.type) ? CALL_STIPEND : 0n;
    this.#finishRunning({ gas: Number(gas - cost - (frame.gas - stipend)) });
  }

  exit(frame: Frame, { ending, output, gasUsed }: FrameResult): void {
    if (this.#isTruncated) return;
    const { depth } = frame;
    const [builtIn, last] = [this.#builtIn, this.#running?.instruction];
    const gas = Number(frame.gas - gasUsed);
    if (builtIn) {
      const reason = ending === "revert" ? hexJson(systemRevertReason(output)) : null;
      this.#add({ ...BLANK, depth, gas, gas_cost: Number(gasUsed), reason });
    } else if (ending === "halt") {
      this.#finishRunning({});
    } else if (last && ENDING_OPCODES.has(last.name)) {
      this.#finishRunning({ ...this.#machineOf(last), reason: ending === "revert" ? hexJson(output) : null });
    } else {
      this.#stopAtEndOfCode(depth, gas, last);
    }
    this.#builtIn = this.#storage = undefined;
  }

  /** The end of the code counts as a `STOP`, even where there is no code at all. */
  #stopAtEndOfCode(depth: number, gas: number, last: Instruction | undefined): void {
    const end = last && {
      ...this.#machineOf(last),
      pc: last.pc + 1 + Number(/^PUSH(\d+)$/.exec(last.name)?.[1] ?? 0),
    };
    this.#finishRunning({ ...end, gas });
    this.#add({ ...BLANK, ...end, depth, gas, op: "STOP", storage: this.#writtenSlots() });
  }

  /** Adds the entry of the instruction that was running. What `after` leaves out, the instruction did not change. */
  #finishRunning(after: Partial<Opcode>): void {
    if (!this.#running) return;
    const { instruction, before } = this.#running;
    const { frame, pc, name, gas, cost } = instruction;
    this.#running = undefined;
    if (name === "SSTORE") this.#storage = undefined;
    this.#add({
      ...BLANK,
      ...{
        depth: frame.depth,
        gas: Number(cost > gas ? gas : gas - cost),
        gas_cost: Number(cost),
        op: name,
        pc,
      },
      ...before,
      storage: this.#writtenSlots(),
      ...after,
    });
  }

  #add(opcode: Opcode): void {
    if (this.#isTruncated) return;
    const room = this.#room;
    room.stack -= opcode.stack.length;
    room.memory -= opcode.memory.length;
    room.storage -= Object.keys(opcode.storage).length;
    // The last place is kept for the marker.
    this.#isTruncated = --room.entries === 0 || room.stack < 0 || room.memory < 0 || room.storage < 0;
    this.opcodes.push(this.#isTruncated ? TRUNCATED : opcode);
  }

  #machineOf(instruction: Instruction): Machine {
    return {
      stack: this.options.stack ? instruction.stack().map((word) => this.#textOf(word)) : BLANK.stack,
      memory: this.options.memory ? this.#wordsOf(instruction.memory()) : BLANK.memory,
    };
  }

  #textOf(word: bigint): string {
    let text = this.#words.get(word);
    if (text === undefined)
      this.#words.set(word, (text = hexJson(setLengthLeft(bigIntToBytes(word), WORD_BYTES))));
    return text;
  }

  #wordsOf(bytes: Uint8Array): string[] {
    const last = this.#lastMemory;
    const words: string[] = [];
    for (let start = 0; start < bytes.length; start += WORD_BYTES) {
      let same = 0;
      while (same < WORD_BYTES && bytes[start + same] === last.bytes[start + same]) same++;
      words.push(
        same === WORD_BYTES ? last.words[words.length]! : hexJson(bytes.subarray(start, start + WORD_BYTES)),
      );
    }
    this.#lastMemory = { bytes, words };
    return words;
  }

  /** As on a real mirror, the slots of all contracts share one map, in which the first to be written wins. */
  #writtenSlots(): Opcode["storage"] {
    if (!this.options.storage) return BLANK.storage;
    return (this.#storage ??= Object.fromEntries(
      this.ledger.slots
        .changesSince(this.#start)
        .reverse()
        .map(
          ({ key, after }) =>
            [`0x${String(key).slice(-2 * WORD_BYTES)}`, wordJson(after?.value ?? NO_BYTES)] as const,
        )
        .sort(([a], [b]) => (a < b ? -1 : Number(a > b))),
    ));
  }
}
