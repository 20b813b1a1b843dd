import type { EvmLog } from "../services/execution.js";
import { genesisHash, numberInHash } from "../ledger/block-hash.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Block } from "../ledger/rows.js";
import { TREASURY } from "../ledger/system-entities.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { fromHex, toHex } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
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

function emptySummary({ number, hash, hapiVersion }: Block, startedAt: Instant): BlockSummary {
  const endedAt = startedAt;
  return { number, hash, hapiVersion, startedAt, endedAt, count: 0, gasUsed: 0n, newLogs: undefined };
}

/** Every block, from block 0 on. */
export class BlockIndex {
  readonly all: BlockSummary[] = [];
  /** The numbers of the blocks whose hashes do not hold them: block 0, and those of a state file of version 1. */
  readonly #numbersByHash = new Map<string, number>();

  constructor(ledger: Ledger) {
    const startedAt = ledger.accounts.existing(TREASURY).createdAt;
    // A state file of version 1 has no row for block 0 once it has more than 256 blocks.
    this.#begin(ledger.blocks.get(0) ?? { number: 0, startedAt, hash: genesisHash() }, startedAt);
  }

  add(transaction: HandledTransaction): void {
    const { block, consensusAt, execution } = transaction;
    const last = this.all.at(-1)!;
    // A child that precedes its parent is earlier than the time at which the ledger opened the block.
    const summary = last.number === block.number ? last : this.#begin(block, consensusAt);
    summary.count++;
    summary.endedAt = consensusAt;
    if (!execution || isInternal(transaction)) return;
    summary.gasUsed += execution.gasUsed;
    if (execution.logs.length > 0)
      summary.newLogs = summary.newLogs?.concat(execution.logs) ?? execution.logs;
  }

  #begin(block: Block, startedAt: Instant): BlockSummary {
    const summary = emptySummary(block, startedAt);
    this.all.push(summary);
    if (numberInHash(block.hash) !== block.number) this.#numbersByHash.set(toHex(block.hash), block.number);
    return summary;
  }

  /** Finds a block by its number, or by the 64 lower-case hex digits of its hash. */
  named(name: number | string): BlockSummary | undefined {
    if (typeof name === "number") return this.all[name];
    const block = this.named(this.#numbersByHash.get(name) ?? numberInHash(fromHex(name)));
    return block && toHex(block.hash) === name ? block : undefined;
  }
}
