import { setBackgroundTimeout } from "#platform/local/platform/timers";
import { min } from "../protocol/numbers.js";
import { MILLISECOND } from "../protocol/time.js";

/** The longest wait that `setTimeout` takes. For a longer one it fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** One timer that can be set anew, and does not keep the process running. It rings early for a wait of over 24 days. */
export class Alarm {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isStopped = false;

  constructor(private readonly ring: () => void) {}

  /** Rings after the shortest of the waits, which are in nanoseconds. Without any the alarm is off. */
  set(...waits: (bigint | undefined)[]): void {
    clearTimeout(this.#timer);
    const given = waits.filter((wait) => wait !== undefined);
    if (given.length === 0 || this.#isStopped) return;
    const wait = given.reduce(min);
    this.#timer = setBackgroundTimeout(this.ring, Math.min(Number(wait / MILLISECOND) + 1, MAX_TIMEOUT_MS));
  }

  /** Turns the alarm off for good, so that a later `set` does nothing. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
