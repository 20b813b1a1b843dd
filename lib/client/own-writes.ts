import { awaitWrites, type FinishedWrite } from "../mirror/await-writes.js";
import { unlessDown } from "../mirror/look-ups.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { Instant } from "../mirror/timestamps.js";
import { sleep } from "../core/sleep.js";

interface UnseenWrite extends FinishedWrite {
  /** The wait until the mirror shows this write and all before it. Callers share it. */
  check?: Promise<boolean>;
}

/** How long after a write a caller waits for the mirror, before it does without. */
const MIRROR_WAIT_MS = 10_000;

/** Knows whether the mirror, which trails consensus by seconds, has caught up with this session's writes. */
export class OwnWrites {
  /** The writes that the mirror has not been seen to have, in the order in which they finished. */
  #unseen: UnseenWrite[] = [];
  /** When the mirror came to show the newest write that it has been seen to have, on the monotonic clock. */
  #shownAt = -Infinity;

  constructor(
    private readonly mirror: MirrorClient,
    /** Whether a development network has been taken back to before a write, which the mirror will then never show. */
    private readonly isUndone: (transactionId: string) => Promise<boolean>,
    private readonly isMirrorInstant = false,
  ) {}

  /** Call this before sending a transaction, and call the function that it gives once the transaction has succeeded. */
  begin(): (transactionId: string) => void {
    const sentAt = performance.now();
    return (transactionId) => {
      if (this.isMirrorInstant) return;
      // A mirror that has this write also has those that finished before it was sent, so they need no check.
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
   * may go on serving what it had before. It gives false where the mirror is down or still behind, and throws where
   * it is busy.
   */
  async mirrored(cacheMs: number): Promise<boolean> {
    const last = this.#unseen.at(-1);
    if (last && !(await (last.check ??= this.#check(last).finally(() => (last.check = undefined)))))
      return false;
    const stale = this.#shownAt + cacheMs - performance.now();
    if (stale > 0) await sleep(stale);
    return true;
  }

  /** Gives a function that finds the first instant after the writes so far, from which a new watcher starts. */
  endSoFar(): (signal: AbortSignal) => Promise<Instant> {
    const [writes, deadline] = [[...this.#unseen], performance.now() + MIRROR_WAIT_MS];
    return async (signal) => {
      const wait = { mirror: this.mirror.until(signal), isUndone: this.isUndone, deadline, signal };
      return ((await awaitWrites(writes, wait)).newest ?? -1n) + 1n;
    };
  }

  async #check(last: UnseenWrite): Promise<boolean> {
    const deadline = last.finishedAt + MIRROR_WAIT_MS;
    const writes = new Set(this.#unseen);
    const wait = { mirror: this.mirror, isUndone: this.isUndone, deadline };
    if (!(await unlessDown(awaitWrites([...writes], wait)))?.isShown) return false;
    this.#unseen = this.#unseen.filter((write) => !writes.has(write));
    this.#shownAt = Math.max(this.#shownAt, Math.min(performance.now(), deadline));
    return true;
  }
}
