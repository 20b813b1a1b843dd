import { HederaEvm } from "../evm/hedera-evm.js";
import type { ChainProfile } from "../ledger/chain.js";
import type { Change } from "../ledger/journal.js";
import { Ledger } from "../ledger/ledger.js";
import { TaskQueue } from "../ledger/task-queue.js";
import type { Handled } from "../consensus/handle.js";
import type { Snapshot } from "../consensus/snapshot.js";
import { type Clock, type Instant, monotonicTime } from "../protocol/time.js";
import { History } from "./history.js";

/** The network as the mirror knows it at one moment. */
export interface MirrorView {
  ledger: Ledger;
  evm: HederaEvm;
  history: History;
  now: Instant;
}

/** A transaction that the mirror does not show yet, and when its lag ends by each of the two clocks. */
interface Lagging {
  transaction: Handled;
  changes: readonly Change[];
  dueAt: Instant;
  monotonicDueAt: bigint;
}

/** Keeps a ledger of its own by replaying what each transaction wrote, `lag` behind. The two share their rows. */
export class Mirror {
  readonly #ledger: Ledger;
  readonly #evm: HederaEvm;
  #history = new History();
  readonly #queue = new TaskQueue();
  readonly #backlog: Lagging[] = [];

  constructor(
    chain: ChainProfile,
    private readonly clock: Clock,
    private readonly lag: bigint,
  ) {
    this.#ledger = new Ledger(chain);
    this.#evm = new HederaEvm(this.#ledger);
  }

  /** Whether it shows each transaction at once. */
  get isInstant(): boolean {
    return this.lag === 0n;
  }

  /** Starts again from `snapshot`, with no lag behind it. */
  reset({ rows, transactions }: Snapshot): Promise<void> {
    this.#backlog.length = 0;
    return this.#queue.run(() => {
      this.#ledger.journal.load(rows);
      this.#history = new History();
      for (const transaction of transactions) this.#history.add(transaction, this.#ledger);
    });
  }

  /** Time has jumped, and with it the lag has passed. `changes` tell of the jump. */
  skipAhead(changes: readonly Change[]): Promise<void> {
    return this.#queue.run(() => {
      this.#catchUp(true);
      this.#ledger.journal.replay(changes);
    });
  }

  follow(transaction: Handled, changes: readonly Change[]): void {
    const [dueAt, monotonicDueAt] = [this.clock() + this.lag, monotonicTime() + this.lag];
    this.#backlog.push({ transaction, changes, dueAt, monotonicDueAt });
    // Keeps the backlog short on a network whose mirror nobody reads.
    void this.#queue.run(() => this.#catchUp());
  }

  /** Catching up on demand needs no timer, so a lagging mirror never holds a process open. */
  read<Result>(reader: (view: MirrorView) => Result | Promise<Result>): Promise<Result> {
    return this.#queue.run(() => {
      this.#catchUp();
      return reader({
        ledger: this.#ledger,
        evm: this.#evm,
        history: this.#history,
        now: this.clock() - this.lag + this.#ledger.head.clockOffset,
      });
    });
  }

  #catchUp(isAllDue = this.isInstant): void {
    const [now, monotonicNow] = [this.clock(), monotonicTime()];
    // The monotonic clock ends the lag even if the system's has stepped back. The system's ends it too, because
    // the time that a view reports comes from it, and a view must hold everything up to that time.
    const isEarly = ({ dueAt, monotonicDueAt }: Lagging): boolean =>
      dueAt > now && monotonicDueAt > monotonicNow;
    const early = isAllDue ? -1 : this.#backlog.findIndex(isEarly);
    for (const { transaction, changes } of this.#backlog.splice(0, early === -1 ? Infinity : early)) {
      this.#ledger.journal.replay(changes);
      this.#history.add(transaction, this.#ledger);
    }
  }
}
