import { isNeverBehind } from "#platform/mirror/exchange";
import { findTransaction, unlessUnavailable } from "../mirror/look-ups.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { sleep } from "../values/sleep.js";

interface Write {
  transactionId: string;
  /** Its place among the writes that have finished. */
  order: number;
  finishedAt: number;
  check?: Promise<boolean>;
}

/** How long after a write a caller waits for the mirror, before it does without. */
const PATIENCE_MS = 10_000;
const FIRST_POLL_MS = 25;
const LONGEST_POLL_MS = 400;

/** Knows whether the mirror, which trails consensus by seconds, has caught up with this session's writes. */
export class OwnWrites {
  #unseen: Write[] = [];
  #finished = 0;
  #trustedFrom = 0;

  /** `cacheMs` is how long the mirror may go on serving old state after it shows a transaction. */
  constructor(
    private readonly mirror: MirrorClient,
    private readonly cacheMs: number,
    /** Whether a development network has been taken back to before a write, which the mirror will then never show. */
    private readonly isUndone: (transactionId: string) => Promise<boolean>,
  ) {}

  /** Call before sending; call what it gives once the transaction has its receipt. */
  begin(): (transactionId: string) => void {
    const finishedBefore = this.#finished;
    return (transactionId) => {
      if (isNeverBehind(this.mirror.url)) return;
      // What finished before this was sent is on any mirror that has this.
      this.#unseen = this.#unseen.filter(({ order }) => order > finishedBefore);
      this.#unseen.push({ transactionId, order: ++this.#finished, finishedAt: Date.now() });
    };
  }

  /** The ids of the finished writes that the mirror has not been seen to have. */
  get unseen(): string[] {
    return this.#unseen.map(({ transactionId }) => transactionId);
  }

  /** Waits, within a bound, for every write that has finished so far. False where the mirror is still behind. */
  async mirrored(): Promise<boolean> {
    // The newest is the last to arrive, so the others seldom need more than one request.
    for (const write of [...this.#unseen].reverse()) {
      write.check ??= this.#poll(write);
      if (!(await write.check)) {
        write.check = undefined;
        return false;
      }
    }
    const stale = this.#trustedFrom - Date.now();
    if (stale > 0) await sleep(stale);
    return true;
  }

  async #poll(write: Write): Promise<boolean> {
    for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, LONGEST_POLL_MS)) {
      const isSeen = await unlessUnavailable(findTransaction(this.mirror, write.transactionId).then(Boolean));
      if (
        isSeen ||
        (isSeen === false && pause === FIRST_POLL_MS && (await this.isUndone(write.transactionId)))
      )
        break;
      if (isSeen === undefined || Date.now() > write.finishedAt + PATIENCE_MS) return false;
      await sleep(pause);
    }
    this.#unseen = this.#unseen.filter((other) => other !== write);
    this.#trustedFrom = Math.min(Date.now(), write.finishedAt + PATIENCE_MS) + this.cacheMs;
    return true;
  }
}
