import type { ConsolePrinter } from "../evm/console/printer.js";
import { HederaEvm } from "../evm/hedera-evm.js";
import type { ChainProfile } from "../ledger/chain.js";
import type { Change } from "../ledger/journal.js";
import { Ledger } from "../ledger/ledger.js";
import { TaskQueue } from "../ledger/task-queue.js";
import type { HandledTransaction } from "../consensus/handle.js";
import type { Snapshot } from "../consensus/snapshot.js";
import { max, min } from "../protocol/numbers.js";
import { type Clock, type Instant, monotonicTime } from "../protocol/time.js";
import { History } from "./history.js";
import { Past } from "./past.js";

/** The network as the mirror knows it at one moment. */
export interface MirrorView {
  ledger: Ledger;
  evm: HederaEvm;
  history: History;
  past: Past;
  now: Instant;
  /** Whether simulations count every public key as signed in system contract calls, as Hedera's mirror does. */
  assumesSigned: boolean;
  /** The age of the first transaction that the mirror does not show yet, in nanoseconds. It is 0 if there is none. */
  behindBy: bigint;
  printer: ConsolePrinter;
}

interface FollowedTransaction {
  transaction: HandledTransaction;
  changes: readonly Change[];
}

/** Sealed blocks that the mirror does not show yet, and when their lag ends by each of the two clocks. */
interface LaggingBlocks {
  transactions: readonly FollowedTransaction[];
  /** What the sealing changed, after the transactions. */
  changes: readonly Change[];
  dueAt: Instant;
  monotonicDueAt: bigint;
}

/**
 * The mirror node. It replays each transaction's changes on a ledger of its own, `lag` nanoseconds behind consensus.
 * The two ledgers share their rows, which never change. Like a real mirror, it takes in only whole, sealed blocks.
 */
export class Mirror {
  readonly #ledger: Ledger;
  readonly #evm: HederaEvm;
  /** `reset` sets it, before anything is read. */
  #history!: History;
  #past: Past;
  readonly #queue = new TaskQueue();
  readonly #backlog: LaggingBlocks[] = [];
  /** The transactions of the block that is still open. */
  #unsealed: FollowedTransaction[] = [];
  /** The ledger's time after the last jump. The lag does not take the mirror's time back to before it. */
  #skippedTo: Instant = 0n;

  constructor(
    chain: ChainProfile,
    private readonly clock: Clock,
    private readonly lag: bigint,
    private readonly assumesSigned: boolean,
    private readonly printer: ConsolePrinter,
  ) {
    this.#ledger = new Ledger(chain);
    this.#evm = new HederaEvm(this.#ledger);
    this.#past = new Past(this.#ledger, { since: 0n, revisions: [] });
  }

  /** Starts again from a snapshot, all of which it shows at once. */
  reset({ rows, transactions, past }: Snapshot): Promise<void> {
    this.#backlog.length = 0;
    this.#unsealed = [];
    return this.#queue.run(() => {
      this.#ledger.journal.load(rows);
      this.#skippedTo = 0n;
      this.#past = new Past(this.#ledger, past);
      this.#history = new History(this.#ledger);
      for (const transaction of transactions) this.#history.add(transaction, this.#ledger);
    });
  }

  /** Follows a jump in time, which ends every lag. `changes` hold the ledger's new clock offset. */
  skipAhead(changes: readonly Change[]): Promise<void> {
    return this.#queue.run(() => {
      this.#catchUp(true);
      this.#replay(changes);
      this.#skippedTo = this.clock() + this.#ledger.head.clockOffset;
    });
  }

  /** Takes a transaction that has just reached consensus, to be shown with its block. */
  follow(transaction: HandledTransaction, changes: readonly Change[]): void {
    this.#unsealed.push({ transaction, changes });
  }

  /** Takes the news that blocks have been sealed, to be shown once the lag has passed. */
  seal(changes: readonly Change[]): void {
    const [dueAt, monotonicDueAt] = [this.clock() + this.lag, monotonicTime() + this.lag];
    this.#backlog.push({ transactions: this.#unsealed.splice(0), changes, dueAt, monotonicDueAt });
    // Catching up now keeps the backlog short on a network whose mirror nobody reads.
    void this.#queue.run(() => this.#catchUp());
  }

  /**
   * Catches up, and gives `reader` the network as the mirror knows it. With no timer, a lag never keeps a process
   * running.
   */
  read<Result>(reader: (view: MirrorView) => Result | Promise<Result>): Promise<Result> {
    return this.#queue.run(() => {
      this.#catchUp();
      return reader({
        ledger: this.#ledger,
        evm: this.#evm,
        history: this.#history,
        assumesSigned: this.assumesSigned,
        past: this.#past,
        now: this.#now(),
        behindBy: this.#behindBy(),
        printer: this.printer,
      });
    });
  }

  #firstHidden(): FollowedTransaction | undefined {
    const lagging = this.#backlog.find(({ transactions }) => transactions.length > 0);
    return (lagging?.transactions ?? this.#unsealed)[0];
  }

  #behindBy(): bigint {
    const hidden = this.#firstHidden();
    return hidden ? this.clock() + this.#ledger.head.clockOffset - hidden.transaction.consensusAt : 0n;
  }

  /** The mirror's time stops short of the first transaction that it does not show. */
  #now(): Instant {
    const lagged = this.clock() - this.lag + this.#ledger.head.clockOffset;
    const hidden = this.#firstHidden();
    return max(hidden ? min(lagged, hidden.transaction.consensusAt - 1n) : lagged, this.#skippedTo);
  }

  #catchUp(isAllDue = this.lag === 0n): void {
    const [now, monotonicNow] = [this.clock(), monotonicTime()];
    // The monotonic clock ends the lag even if the system's has stepped back. The system's ends it too, because
    // the time that a view reports comes from it, and a view must hold everything up to that time.
    const isEarly = ({ dueAt, monotonicDueAt }: LaggingBlocks): boolean =>
      dueAt > now && monotonicDueAt > monotonicNow;
    const early = isAllDue ? -1 : this.#backlog.findIndex(isEarly);
    for (const blocks of this.#backlog.splice(0, early === -1 ? Infinity : early)) this.#show(blocks);
  }

  #replay(changes: readonly Change[]): void {
    this.#ledger.journal.replay(changes);
    this.#past.add(changes);
  }

  #show({ transactions, changes: sealing }: LaggingBlocks): void {
    for (const { transaction, changes } of transactions) {
      this.#replay(changes);
      this.#history.add(transaction, this.#ledger);
    }
    if (sealing.length === 0) return;
    this.#replay(sealing);
    this.#history.blocks.addEmpty(this.#ledger);
  }
}
