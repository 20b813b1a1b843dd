import { setBackgroundTimeout } from "#platform/local/platform/timers";
import { MILLISECOND } from "../protocol/time.js";

/** The longest wait that `setTimeout` takes. For a longer one it fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** One timer that can be set anew, and does not keep the process running. It rings early for a wait of over 24 days. */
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

  /** Turns the alarm off for good, so that a later `set` does nothing. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
