import { type Instant, MILLISECOND } from "../mirror/timestamps.js";

/** An answer that takes longer than this may show things that happened after the question. */
const PROMPT_MS = 1500;

/** The moment at which a watcher was asked for, to be placed in the network's time, which need not be ours. */
export class WatchStart {
  readonly #wallMs = Date.now();
  readonly #monotonicMs = performance.now();

  /** Gives the first instant that counts as new, from the time of the newest item in the mirror's first answer. */
  given(newest: Instant | undefined): Instant {
    if (newest === undefined) return 0n;
    const asked = BigInt(this.#wallMs + 1) * MILLISECOND;
    const elapsedMs = Math.ceil(performance.now() - this.#monotonicMs);
    const elapsed = BigInt(elapsedMs) * MILLISECOND;
    // By our own clock, the newest item arrived after the watcher was asked for, so that clock can be trusted.
    if (newest >= asked && newest <= asked + elapsed) return asked;
    // If the answer was slow and the network's clock is ahead, start earlier: an old item too many is better than a new
    // one lost.
    return elapsedMs > PROMPT_MS && newest > asked ? newest - elapsed : newest + 1n;
  }
}
