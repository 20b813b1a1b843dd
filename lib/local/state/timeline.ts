import { ArgumentError } from "../../core/errors.js";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Consensus } from "../consensus/consensus.js";
import type { Handled } from "../consensus/handle.js";
import { SECOND } from "../protocol/time.js";
import type { Snapshot } from "../consensus/snapshot.js";

/** A hundred years, which keeps consensus times within the int64 nanoseconds that mirror clients expect. */
const MOST_SECONDS_AHEAD = 3_155_760_000n;

interface TimelineParts {
  ledger: Ledger;
  mirror: Mirror;
  onChange(): void;
}

/** What has happened on a network, and the ways to move it back and forth. */
export class Timeline {
  #transactions: Handled[] = [];
  readonly #snapshots: Snapshot[] = [];

  constructor(private readonly parts: TimelineParts) {}

  publish(transaction: Handled, changes: readonly Change[]): void {
    this.#transactions.push(transaction);
    this.parts.mirror.follow(transaction, changes);
    this.parts.onChange();
  }

  /** It leaves out a transaction that is under way, so it can be taken at any moment. */
  capture(): Snapshot {
    return { rows: this.parts.ledger.journal.committed(), transactions: [...this.#transactions] };
  }

  /** Takes the ledger as it now is, with `transactions` as its past. */
  async begin(consensus: Consensus, transactions: readonly Handled[]): Promise<void> {
    this.parts.ledger.journal.commit();
    this.#transactions = [...transactions];
    consensus.remember(transactions);
    await this.parts.mirror.reset(this.capture());
  }

  snapshot(): number {
    return this.#snapshots.push(this.capture());
  }

  async restore(consensus: Consensus, id: number): Promise<void> {
    const snapshot = Number.isInteger(id) ? this.#snapshots[id - 1] : undefined;
    if (!snapshot) throw new ArgumentError(`restore takes an id that snapshot() gave, not ${String(id)}.`);
    const { ledger } = this.parts;
    // Numbers are not used again, so what clients remember of an id, such as its address, stays true.
    const { nextEntity } = ledger.head;
    ledger.journal.load(snapshot.rows);
    ledger.head = { ...ledger.head, nextEntity };
    await this.begin(consensus, snapshot.transactions);
    this.parts.onChange();
  }

  async increaseTime(seconds: number | bigint): Promise<void> {
    const { ledger, mirror } = this.parts;
    const most = MOST_SECONDS_AHEAD - ledger.head.clockOffset / SECOND;
    if (!(typeof seconds === "bigint" || Number.isInteger(seconds)) || seconds < 0 || seconds > most)
      throw new ArgumentError(`increaseTime takes whole seconds from 0 to ${most}, not ${String(seconds)}.`);
    ledger.head = { ...ledger.head, clockOffset: ledger.head.clockOffset + BigInt(seconds) * SECOND };
    await mirror.skipAhead(ledger.journal.commit());
    this.parts.onChange();
  }
}
