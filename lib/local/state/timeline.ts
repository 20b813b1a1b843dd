import { ArgumentError } from "../../core/errors.js";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Consensus } from "../consensus/consensus.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { SECOND } from "../protocol/time.js";
import type { Snapshot } from "../consensus/snapshot.js";

/** A hundred years, which keeps consensus times within the int64 nanoseconds that mirror clients expect. */
const MAX_SECONDS_AHEAD = 3_155_760_000n;

function refuseArgument(subject: string, argument: string, expected: string, value: unknown): never {
  throw new ArgumentError(`${subject} takes ${expected}, not ${String(value)}.`, {
    code: "INVALID_VALUE",
    subject,
    argument,
    expected,
  });
}

interface TimelineParts {
  ledger: Ledger;
  mirror: Mirror;
  onChange(): void;
}

/** Keeps a network's past transactions and snapshots, and moves it back to a snapshot or ahead in time. */
export class Timeline {
  #transactions: HandledTransaction[] = [];
  readonly #snapshots: Snapshot[] = [];

  constructor(private readonly parts: TimelineParts) {}

  publish(transaction: HandledTransaction, changes: readonly Change[]): void {
    this.#transactions.push(transaction);
    this.parts.mirror.follow(transaction, changes);
    this.parts.onChange();
  }

  /** Gives the network's state. It can be called at any moment, since it leaves out a transaction that is under way. */
  capture(): Snapshot {
    return { rows: this.parts.ledger.journal.committed(), transactions: [...this.#transactions] };
  }

  /** Starts consensus and the mirror from the ledger as it is now, with `transactions` as its past. */
  async begin(consensus: Consensus, transactions: readonly HandledTransaction[]): Promise<void> {
    this.parts.ledger.journal.commit();
    this.#transactions = [...transactions];
    consensus.resetRecent(transactions);
    await this.parts.mirror.reset(this.capture());
  }

  snapshot(): number {
    return this.#snapshots.push(this.capture());
  }

  async restore(consensus: Consensus, id: number): Promise<void> {
    const snapshot = Number.isInteger(id) ? this.#snapshots[id - 1] : undefined;
    if (!snapshot) refuseArgument("restore", "id", "an id that snapshot() gave", id);
    const { ledger } = this.parts;
    // Entity numbers are not used again, so what clients remember of an id, such as its address, stays true.
    const { nextEntity } = ledger.head;
    ledger.journal.load(snapshot.rows);
    ledger.head = { ...ledger.head, nextEntity };
    await this.begin(consensus, snapshot.transactions);
    this.parts.onChange();
  }

  async increaseTime(seconds: number | bigint): Promise<void> {
    const { ledger, mirror } = this.parts;
    const maxSeconds = MAX_SECONDS_AHEAD - ledger.head.clockOffset / SECOND;
    if (!(typeof seconds === "bigint" || Number.isInteger(seconds)) || seconds < 0 || seconds > maxSeconds)
      refuseArgument("increaseTime", "seconds", `whole seconds from 0 to ${maxSeconds}`, seconds);
    ledger.head = { ...ledger.head, clockOffset: ledger.head.clockOffset + BigInt(seconds) * SECOND };
    await mirror.skipAhead(ledger.journal.commit());
    this.parts.onChange();
  }
}
