import { type Instant, MILLISECOND } from "../mirror/timestamps.js";

/** An answer that takes longer than this may show things that happened after the question. */
const PROMPT_MS = 1500;

/** The moment at which a watcher was asked for, to be placed in the network's time, which need not be ours. */
export class WatchStart {
  readonly #wallMs = Date.now();
  readonly #monotonicMs = performance.now();

  /** The first instant that is new, from the time of the newest item in the mirror's first answer. */
  given(newest: Instant | undefined): Instant {
    if (newest === undefined) return 0n;
    const asked = BigInt(this.#wallMs + 1) * MILLISECOND;
    const elapsedMs = Math.ceil(performance.now() - this.#monotonicMs);
    const elapsed = BigInt(elapsedMs) * MILLISECOND;
    // The item came while the question was on its way, by a clock that agrees with ours.
    if (newest >= asked && newest <= asked + elapsed) return asked;
    // With a late answer and a network that is ahead, an old item too many is better than a new one lost.
    return elapsedMs > PROMPT_MS && newest > asked ? newest - elapsed : newest + 1n;
  }
}
