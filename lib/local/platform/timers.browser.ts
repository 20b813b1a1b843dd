/**
 * Resolves in a later turn of the event loop, so that timers and I/O that are due run first.
 * It posts a message, since browsers delay a nested `setTimeout` by 4 ms, and by a second in a hidden tab.
 */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** A plain `setTimeout`, since no timer keeps a page or a worker alive. */
export function setBackgroundTimeout(callback: () => void, delayMs: number): ReturnType<typeof setTimeout> {
  return setTimeout(callback, delayMs);
}
