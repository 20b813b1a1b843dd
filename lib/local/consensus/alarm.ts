import { setBackgroundTimeout } from "#platform/local/platform/timers";
import { MILLISECOND } from "../protocol/time.js";

/** `setTimeout` fires at once for a longer wait. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** One timer that can be set anew, and does not keep Node running. It rings early for a wait of over 24 days. */
export class Alarm {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStopped = false;

  constructor(private readonly ring: () => void) {}

  /** `wait` is in nanoseconds. Without one the alarm is off. */
  set(wait: bigint | undefined): void {
    clearTimeout(this.#timer);
    if (wait === undefined || this.#isStopped) return;
    this.#timer = setBackgroundTimeout(this.ring, Math.min(Number(wait / MILLISECOND) + 1, MAX_TIMEOUT_MS));
  }

  /** For good. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
