import { CONSENSUS_STEP, sealBlock } from "../ledger/blocks.js";
import { addEmptyBlocks } from "../ledger/empty-blocks.js";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { type Instant, SECOND } from "../protocol/time.js";

/** A longer gap means that the computer slept or its clock stepped, and is not filled with empty blocks. */
const LONGEST_FILLED_GAP = 60n * SECOND;

/**
 * Decides when a block ends. With no `period`, each transaction seals its own. With one, time is cut into slots of that
 * length: a slot's transactions share a block, and a slot without any gives an empty block.
 *
 * Times are the ledger's. The methods that seal commit the journal, so they must run between transactions.
 */
export class BlockSealer {
  #slotEnd: Instant = 0n;

  constructor(
    private readonly ledger: Ledger,
    /** In nanoseconds. */
    private readonly period: bigint | undefined,
    /** Called once blocks have been sealed, with what that changed in the ledger. */
    private readonly onSealed: (changes: Change[]) => void,
  ) {}

  /** When `advance` next has a block to seal. */
  get nextSealAt(): Instant | undefined {
    return this.period && this.#slotEnd;
  }

  /** Whether a transaction of this time has a block to itself. In time that was skipped, there is no slot to share. */
  sealsOwnBlock(time: Instant): boolean {
    return !this.period || time < this.#slotEnd - this.period;
  }

  /** Seals the open block before its time. */
  sealNow(): void {
    if (!this.ledger.head.isBlockOpen) return;
    sealBlock(this.ledger);
    this.onSealed(this.ledger.journal.commit());
  }

  /** Begins a slot at `now`. The time since the last block makes no empty ones. */
  restart(now: Instant): void {
    this.sealNow();
    this.#slotEnd = now + (this.period ?? 0n);
  }

  /** Seals the block of each slot that has ended by `time`, which is `now` or that of a schedule that is overdue. */
  advance(time: Instant, now: Instant): void {
    const { ledger, period } = this;
    if (!period) return;
    if (now < this.#slotEnd - period || now > this.#slotEnd + LONGEST_FILLED_GAP) this.restart(now);
    if (time < this.#slotEnd) return;

    let end = this.#slotEnd;
    this.#slotEnd += ((time - end) / period + 1n) * period;
    if (ledger.head.isBlockOpen) end += period;
    sealBlock(ledger);
    // An empty block has the last time in its slot that leaves room for the children of the next transaction. While
    // consensus is ahead of the clock, that time is taken, and the slot gives no block.
    while (end < this.#slotEnd && end - CONSENSUS_STEP < ledger.head.consensusAt + CONSENSUS_STEP)
      end += period;
    const count = Number((this.#slotEnd - end) / period);
    if (count > 0) addEmptyBlocks(ledger, { startedAt: end - CONSENSUS_STEP, period, count });
    this.onSealed(ledger.journal.commit());
  }
}
