import { awaitWrites, type FinishedWrite } from "../mirror/await-writes.js";
import { unlessDown } from "../mirror/look-ups.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { Instant } from "../mirror/timestamps.js";
import { sleep } from "../core/sleep.js";

interface Write extends FinishedWrite {
  /** The wait for this write and all before it, which callers share. */
  check?: Promise<boolean>;
}

/** How long after a write a caller waits for the mirror, before it does without. */
const PATIENCE_MS = 10_000;

/** Knows whether the mirror, which trails consensus by seconds, has caught up with this session's writes. */
export class OwnWrites {
  /** In the order of finishing. */
  #unseen: Write[] = [];
  /** When the mirror came to show the newest write that it has been seen to have, on the monotonic clock. */
  #shownAt = -Infinity;

  constructor(
    private readonly mirror: MirrorClient,
    /** Whether a development network has been taken back to before a write, which the mirror will then never show. */
    private readonly isUndone: (transactionId: string) => Promise<boolean>,
    private readonly isMirrorInstant = false,
  ) {}

  /** Call before sending; call what it gives once the transaction has its receipt. */
  begin(): (transactionId: string) => void {
    const sentAt = performance.now();
    return (transactionId) => {
      if (this.isMirrorInstant) return;
      // What finished before this was sent is on any mirror that has this.
      this.#unseen = this.#unseen.filter(({ finishedAt }) => finishedAt >= sentAt);
      this.#unseen.push({ transactionId, sentAt, finishedAt: performance.now() });
    };
  }

  /** Whether there are finished writes that the mirror has not been seen to have. */
  get hasUnseen(): boolean {
    return this.#unseen.length > 0;
  }

  /**
   * Waits, within a bound, for every write that has finished so far, and then for `cacheMs`, for which the mirror
   * may go on serving what it had before. False where the mirror is down or still behind. It throws where it is busy.
   */
  async mirrored(cacheMs: number): Promise<boolean> {
    const last = this.#unseen.at(-1);
    if (last && !(await (last.check ??= this.#check(last).finally(() => (last.check = undefined)))))
      return false;
    const stale = this.#shownAt + cacheMs - performance.now();
    if (stale > 0) await sleep(stale);
    return true;
  }

  /** For a watcher that starts now: a way to learn the first instant after the writes so far. */
  endSoFar(): (signal: AbortSignal) => Promise<Instant> {
    const [writes, deadline] = [[...this.#unseen], performance.now() + PATIENCE_MS];
    return async (signal) => {
      const wait = { mirror: this.mirror.until(signal), isUndone: this.isUndone, deadline, signal };
      return ((await awaitWrites(writes, wait)).newest ?? -1n) + 1n;
    };
  }

  async #check(last: Write): Promise<boolean> {
    const deadline = last.finishedAt + PATIENCE_MS;
    const writes = new Set(this.#unseen);
    const wait = { mirror: this.mirror, isUndone: this.isUndone, deadline };
    if (!(await unlessDown(awaitWrites([...writes], wait)))?.isShown) return false;
    this.#unseen = this.#unseen.filter((write) => !writes.has(write));
    this.#shownAt = Math.max(this.#shownAt, Math.min(performance.now(), deadline));
    return true;
  }
}
