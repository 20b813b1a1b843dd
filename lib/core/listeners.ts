import { ArgumentError } from "./errors.js";

/** A registered listener, which is called until `unsubscribe()`. */
export interface Subscription {
  unsubscribe(): void;
}

function report(error: unknown): void {
  console.error("A Tendril listener threw:", error);
}

/** A set of users' callbacks. What they throw is only logged, so that a successful transaction never seems to fail. */
export class Listeners<Args extends unknown[]> {
  readonly #entries = new Set<{ handler: (...args: Args) => unknown }>();

  get size(): number {
    return this.#entries.size;
  }

  add(handler: (...args: Args) => unknown): Subscription {
    if (typeof handler !== "function")
      throw new ArgumentError("A listener must be a function.", {
        code: "INVALID_VALUE",
        expected: "a function",
      });
    const entry = { handler };
    this.#entries.add(entry);
    return { unsubscribe: () => void this.#entries.delete(entry) };
  }

  clear(): void {
    this.#entries.clear();
  }

  emit(...args: Args): void {
    for (const { handler } of [...this.#entries]) notify(handler, ...args);
  }
}

/** Calls a user's callback. If that throws or rejects, the error is logged and goes no further. */
export function notify<Args extends unknown[]>(handler: (...args: Args) => unknown, ...args: Args): void {
  try {
    Promise.resolve(handler(...args)).catch(report);
  } catch (error) {
    report(error);
  }
}
