import { ArgumentError } from "../../core/errors.js";
import { sealBlock } from "../ledger/blocks.js";
import type { Change } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { type Revision, addRevision } from "../ledger/revision.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Consensus } from "../consensus/consensus.js";
import type { HandledTransaction } from "../consensus/handle.js";
import { type Clock, type Instant, SECOND } from "../protocol/time.js";
import { max } from "../protocol/numbers.js";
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
  clock: Clock;
  onChange(): void;
  onSealed(): void;
}

/** Keeps a network's past transactions and snapshots, and moves it back to a snapshot or ahead in time. */
export class Timeline {
  #transactions: HandledTransaction[] = [];
  #revisions: Revision[] = [];
  #pastSince: Instant = 0n;
  readonly #snapshots: Snapshot[] = [];

  constructor(private readonly parts: TimelineParts) {
    const { ledger } = parts;
    ledger.journal.onCommit((changes) => addRevision(this.#revisions, ledger, changes));
  }

  publish(transaction: HandledTransaction, changes: readonly Change[]): void {
    this.#transactions.push(transaction);
    this.parts.mirror.follow(transaction, changes);
    this.parts.onChange();
  }

  seal(changes: readonly Change[]): void {
    this.parts.mirror.seal(changes);
    if (changes.length > 0) this.parts.onSealed();
  }

  /** Gives the network's state. It can be called at any moment, since it leaves out a transaction that is under way. */
  capture(): Snapshot {
    return {
      rows: this.parts.ledger.journal.committed(),
      transactions: [...this.#transactions],
      past: { since: this.#pastSince, revisions: [...this.#revisions] },
    };
  }

  /** Starts consensus and the mirror from the ledger as it is now, with the history of `earlier`, or with none. */
  async begin(consensus: Consensus, earlier?: Snapshot): Promise<void> {
    const { ledger } = this.parts;
    const transactions = earlier?.transactions ?? [];
    this.#pastSince = earlier?.past.since ?? ledger.head.consensusAt;
    this.#revisions = [...(earlier?.past.revisions ?? [])];
    // A state file may have been saved in the middle of a block.
    sealBlock(ledger);
    ledger.journal.commit();
    // The commit that made a new ledger has no state before it to go back to.
    if (!earlier) this.#revisions = [];
    this.#transactions = [...transactions];
    consensus.reset(transactions);
    await this.parts.mirror.reset(this.capture());
  }

  snapshot(consensus: Consensus): number {
    // A block that went on after the snapshot would come back from a restore with the same hash and less in it.
    consensus.sealBlock();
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
    await this.begin(consensus, snapshot);
    this.parts.onChange();
  }

  async increaseTime(consensus: Consensus, seconds: number | bigint): Promise<void> {
    const { ledger, mirror, clock } = this.parts;
    const maxSeconds = MAX_SECONDS_AHEAD - ledger.head.clockOffset / SECOND;
    if (!(typeof seconds === "bigint" || Number.isInteger(seconds)) || seconds < 0 || seconds > maxSeconds)
      refuseArgument("increaseTime", "seconds", `whole seconds from 0 to ${maxSeconds}`, seconds);
    consensus.sealBlock();
    const { head } = ledger;
    // Where consensus has run ahead of the clock, the jump starts from there, or the lead would swallow it.
    const lead = seconds > 0 ? max(head.consensusAt - head.clockOffset - clock(), 0n) : 0n;
    ledger.head = { ...head, clockOffset: head.clockOffset + lead + BigInt(seconds) * SECOND };
    consensus.skipAhead();
    await mirror.skipAhead(ledger.journal.commit());
    this.parts.onChange();
  }
}
