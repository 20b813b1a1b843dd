import { MILLISECOND } from "../protocol/time.js";

/** `setTimeout` fires at once for a longer wait. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** One timer that can be set anew, and does not keep Node running. It rings early for a wait of over 24 days. */
export class Alarm {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStopped = false;

  constructor(private readonly ring: () => void) {}

  /** `wait` is in nanoseconds. Without one the alarm is off. */
  set(wait: bigint | undefined): void {
    clearTimeout(this.#timer);
    if (wait === undefined || this.#isStopped) return;
    this.#timer = setTimeout(this.ring, Math.min(Number(wait / MILLISECOND) + 1, LONGEST_WAIT_MS)).unref();
  }

  /** For good. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
