import { NetworkError } from "../errors.js";
import { findTransaction } from "../mirror/look-ups.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { type Instant, MILLISECOND, parseTimestamp } from "../mirror/timestamps.js";
import { hideUrlSecrets } from "../text/url-secrets.js";
import { sleep } from "../values/sleep.js";

/** An answer that takes longer than this may show things that happened after the question. */
const PROMPT_MS = 1500;
const WRITE_POLL_MS = 200;
const WRITE_PATIENCE_MS = 10_000;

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

  /** The first instant after the session's earlier writes, which a lagging mirror would show as new. */
  async after(
    mirror: MirrorClient,
    transactionIds: readonly string[],
    signal: AbortSignal,
  ): Promise<Instant> {
    let start = 0n;
    for (const id of transactionIds) {
      let found = await findTransaction(mirror, id);
      while (!found && performance.now() < this.#monotonicMs + WRITE_PATIENCE_MS) {
        await sleep(WRITE_POLL_MS, signal);
        found = await findTransaction(mirror, id);
      }
      if (!found) continue;
      const at = parseTimestamp(found.consensus_timestamp);
      if (at === undefined)
        throw new NetworkError(`The mirror ${hideUrlSecrets(mirror.url)} gives no time for ${id}.`);
      if (at >= start) start = at + 1n;
    }
    return start;
  }
}
