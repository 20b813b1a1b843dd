import type { EvmLog } from "../services/execution.js";
import { genesisHash, numberInHash } from "../ledger/block-hash.js";
import { emptyRunsOf, hashInRun, timeInRun } from "../ledger/empty-blocks.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Block, EmptyRun } from "../ledger/rows.js";
import { TREASURY } from "../ledger/system-entities.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { fromHex, toHex } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
import { firstWhere, type Sequence } from "./sequence.js";
import { isInternal } from "./result-index.js";

/** A block and what it holds. It spans the consensus times from `startedAt` to `endedAt`, both included. */
export interface BlockSummary extends Block {
  endedAt: Instant;
  count: number;
  gasUsed: bigint;
  /** The logs that `bloom` does not cover yet: hashing them waits until somebody asks. */
  newLogs?: EvmLog[];
  bloom?: Uint8Array;
}

function emptySummary({ number, hash, hapiVersion, startedAt }: Block): BlockSummary {
  const endedAt = startedAt;
  return { number, hash, hapiVersion, startedAt, endedAt, count: 0, gasUsed: 0n, newLogs: undefined };
}

function summaryInRun(run: EmptyRun, number: number): BlockSummary {
  const startedAt = timeInRun(run, number);
  return {
    ...{ number, hapiVersion: run.hapiVersion, startedAt, endedAt: startedAt, count: 0, gasUsed: 0n },
    // A search looks at many blocks that it does not show.
    get hash(): Uint8Array {
      return hashInRun(run, number);
    },
  };
}

/** Every sealed block, as a list in which a block's place is its number. */
export class BlockIndex implements Sequence<BlockSummary> {
  /** Block 0 and the blocks that hold a transaction. */
  readonly #stored: BlockSummary[] = [];
  readonly #emptyRuns: EmptyRun[] = [];
  #length = 0;
  /** The numbers of the blocks whose hashes do not hold them: block 0, and those of a state file of version 1. */
  readonly #numbersByHash = new Map<string, number>();

  constructor(ledger: Ledger) {
    const startedAt = ledger.accounts.existing(TREASURY).createdAt;
    // A state file of version 1 has no row for block 0 once it has more than 256 blocks.
    this.#begin(ledger.blocks.get(0) ?? { number: 0, startedAt, hash: genesisHash() });
    this.addEmpty(ledger);
  }

  get length(): number {
    return this.#length;
  }

  /** Takes in the empty blocks that the ledger has gained. */
  addEmpty(ledger: Ledger): void {
    const known = this.#emptyRuns.at(-1)?.first;
    const gained: EmptyRun[] = [];
    for (const run of emptyRunsOf(ledger)) {
      if (run.first === known) break;
      gained.push(run);
    }
    for (const run of gained.reverse()) this.#emptyRuns.push(run);
    this.#length = ledger.head.block.number + 1;
  }

  add(transaction: HandledTransaction): void {
    const { block, consensusAt, execution } = transaction;
    const last = this.#stored.at(-1)!;
    const summary = last.number === block.number ? last : this.#begin(block);
    // The first record is not at the ledger's time for the block if it is a child that precedes its parent, or if it
    // is in block 0 of a version 1 state file.
    if (summary.count === 0) summary.startedAt = consensusAt;
    summary.count++;
    summary.endedAt = consensusAt;
    if (!execution || isInternal(transaction)) return;
    summary.gasUsed += execution.gasUsed;
    if (execution.logs.length > 0)
      summary.newLogs = summary.newLogs?.concat(execution.logs) ?? execution.logs;
  }

  #begin(block: Block): BlockSummary {
    const summary = emptySummary(block);
    this.#stored.push(summary);
    this.#length = Math.max(this.#length, block.number + 1);
    if (numberInHash(block.hash) !== block.number) this.#numbersByHash.set(toHex(block.hash), block.number);
    return summary;
  }

  at(number: number): BlockSummary | undefined {
    if (number < 0 || number >= this.#length) return undefined;
    const stored = this.#stored[firstWhere(this.#stored, (block) => block.number >= number)];
    if (stored?.number === number) return stored;
    return summaryInRun(
      this.#emptyRuns[firstWhere(this.#emptyRuns, ({ first }) => first > number) - 1]!,
      number,
    );
  }

  /** Finds a block by its number, or by the 64 lower-case hex digits of its hash. */
  named(name: number | string): BlockSummary | undefined {
    if (typeof name === "number") return this.at(name);
    const block = this.named(this.#numbersByHash.get(name) ?? numberInHash(fromHex(name)));
    return block && toHex(block.hash) === name ? block : undefined;
  }
}
