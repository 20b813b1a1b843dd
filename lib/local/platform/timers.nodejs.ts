/** Resolves in a later turn of the event loop, so that timers and I/O that are due run first. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** A `setTimeout` that does not keep the process running. */
export function setBackgroundTimeout(callback: () => void, delayMs: number): ReturnType<typeof setTimeout> {
  return setTimeout(callback, delayMs).unref();
}
