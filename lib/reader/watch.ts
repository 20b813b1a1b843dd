// The polling loop of every watcher. A `Feed` decides what is polled, and from where.
import { NetworkError } from "../core/errors.js";
import { notify, type Subscription } from "../core/listeners.js";
import { readCallback, refuse } from "../core/options.js";
import { sleep } from "../core/sleep.js";
import { readSignal } from "../core/signals.js";

/** A running `watchEvents` or `watchMessages`. It keeps Node alive until it stops. */
export interface Watcher extends Subscription {
  /** Resolves once the watcher knows where "new" begins, or has stopped. It never rejects. */
  readonly ready: Promise<void>;
}

export interface WatchOptions {
  /** Called with what the handler throws, once for each outage, and with any error that stops the watcher. */
  onError?(error: unknown): unknown;
  /** Stops the watcher, as `unsubscribe` does. */
  signal?: AbortSignal;
  /** The pause between two polls. 500 by default. */
  pollIntervalMs?: number;
}

/** A stream that remembers how far it has been read. Each step is tried again after a `NetworkError`. */
export interface Feed<Item> {
  /** Stops the watcher from outside, as closing a session does. */
  closed?: AbortSignal;
  /** Finds where to begin. */
  start(signal: AbortSignal): Promise<void>;
  /** Gives the items that have arrived since the last one that it gave. */
  poll(signal: AbortSignal): AsyncIterable<Item>;
}

const POLL_INTERVAL_MS = 500;
const MAX_INTERVAL_MS = 3_600_000;
const MAX_BACKOFF_MS = 5000;

export const WATCH_OPTIONS = {
  onError: readCallback<[unknown]>,
  signal: readSignal,
  pollIntervalMs: (value: unknown, label: string): number =>
    typeof value === "number" && value >= 1 && value <= MAX_INTERVAL_MS
      ? value
      : refuse(label, `a number from 1 to ${MAX_INTERVAL_MS}`, value),
};

export function anyOf(...signals: (AbortSignal | undefined)[]): AbortSignal {
  return AbortSignal.any(signals.filter((signal) => signal !== undefined));
}

/** Passes a feed's items to `handler`, one at a time, until it is stopped. Its timer keeps Node alive. */
export function watch<Item>(
  open: () => Promise<Feed<Item>>,
  options: WatchOptions,
  handler: (item: Item) => unknown,
): Watcher {
  const { pollIntervalMs = POLL_INTERVAL_MS } = options;
  const report = (error: unknown): void =>
    options.onError ? notify(() => options.onError!(error)) : console.error("A Tendril watcher:", error);
  const stop = new AbortController();
  let signal = anyOf(stop.signal, options.signal);

  /** Runs a step until it succeeds, and throws once the watcher has to end. */
  async function retry<Result>(step: () => Promise<Result>): Promise<Result> {
    for (let failures = 0; ; failures++) {
      signal.throwIfAborted();
      try {
        return await step();
      } catch (error) {
        if (signal.aborted || !(error instanceof NetworkError)) throw error;
        if (failures === 0) report(error);
        await sleep(
          Math.max(pollIntervalMs, Math.min(pollIntervalMs * 2 ** failures, MAX_BACKOFF_MS)),
          signal,
        );
      }
    }
  }

  async function deliver(feed: Feed<Item>): Promise<void> {
    for await (const item of feed.poll(signal)) {
      signal.throwIfAborted();
      try {
        await handler(item);
      } catch (error) {
        report(error);
      }
    }
  }

  async function run(onReady: () => void): Promise<never> {
    const feed = await retry(open);
    signal = anyOf(stop.signal, options.signal, feed.closed);
    await retry(() => feed.start(signal));
    onReady();
    for (;;) {
      await retry(() => deliver(feed));
      await sleep(pollIntervalMs, signal);
    }
  }

  const ready = new Promise<void>((resolve) => {
    run(resolve).catch((error: unknown) => {
      if (!signal.aborted) report(error);
      resolve();
    });
  });
  return { ready, unsubscribe: () => stop.abort() };
}
