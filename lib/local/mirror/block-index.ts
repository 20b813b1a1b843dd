import type { EvmLog } from "../services/execution.js";
import type { Block } from "../ledger/rows.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { toHex } from "../protocol/bytes.js";
import type { Instant } from "../protocol/time.js";
import { isInternal } from "./result-index.js";

/** A block and what it holds so far. */
export interface BlockSummary extends Block {
  endedAt: Instant;
  count: number;
  gasUsed: bigint;
  /** The logs that `bloom` does not cover yet: hashing them waits until somebody asks. */
  newLogs: EvmLog[];
  bloom?: Uint8Array;
}

export function emptySummary(block: Block): BlockSummary {
  return { ...block, endedAt: block.startedAt, count: 0, gasUsed: 0n, newLogs: [] };
}

/** The blocks that hold a transaction. */
export class BlockIndex {
  readonly all: BlockSummary[] = [];
  readonly #byName = new Map<number | string, BlockSummary>();

  add(transaction: HandledTransaction): void {
    const { block, consensusAt, execution } = transaction;
    let summary = this.#byName.get(block.number);
    if (!summary) {
      // A child that precedes its parent is earlier than the time at which the block began.
      // Block 0 keeps its start, since it was shown before it held anything and apps recognise a ledger by that time.
      summary = { ...emptySummary(block), startedAt: block.number === 0 ? block.startedAt : consensusAt };
      this.all.push(summary);
      this.#byName.set(block.number, summary).set(toHex(block.hash), summary);
    }
    summary.count++;
    summary.endedAt = consensusAt;
    if (!execution || isInternal(transaction)) return;
    summary.gasUsed += execution.gasUsed;
    for (const log of execution.logs) summary.newLogs.push(log);
  }

  /** Finds a block by its number, or by its hash in lower-case hex. */
  named(name: number | string): BlockSummary | undefined {
    return this.#byName.get(name);
  }
}
