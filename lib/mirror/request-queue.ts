import type { TextResponse } from "../core/transport.js";
import { MIRROR_URLS } from "./mirror-urls.js";

interface Waiter {
  /** The request's place in the order of arrival. A request that the mirror refused keeps its place for the retry. */
  place: number;
  deadline(): number;
  /** Ends the wait, with true if the request may be sent now, and with false if it has timed out or was aborted. */
  wake(maySend: boolean): void;
}

/** Public mirrors allow 50 requests in a second. The rate and the burst together stay under that. */
const REQUESTS_PER_SECOND = 38;
const BURST = 10;
/** Without a bound, every request of a large batch would be on its way before the first refusal came back. */
const MAX_IN_FLIGHT = 32;
/** A mirror that is not public may have no limit, so it is paced only for this long after it has refused a request. */
const PACED_AFTER_REFUSAL_MS = 60_000;
const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 2000;
const MAX_RETRY_AFTER_MS = 600_000;

/** Whether a mirror says that it works, but wants fewer requests. */
export function isBusy({ status, retryAfter }: TextResponse): boolean {
  return status === 429 || (status === 503 && Boolean(retryAfter));
}

/** Gives the pause that `Retry-After` asks for. That header holds a number of seconds or a date. */
function retryAfterMs({ retryAfter }: TextResponse): number {
  const seconds = Number(retryAfter);
  const asked = Number.isNaN(seconds) ? Date.parse(retryAfter ?? "") - Date.now() : seconds * 1000;
  return Math.min(asked || 0, MAX_RETRY_AFTER_MS);
}

/** A mirror counts requests by the address they come from, so all sessions in a program share one queue for it. */
const queues = new Map<string, RequestQueue>();

/** Sends requests to one mirror in order and no faster than it allows, and retries those that it was too busy for. */
export class RequestQueue {
  #waiting: Waiter[] = [];
  #places = 0;
  #unfinished = 0;
  #inFlight = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** When the mirror last served a request. This and the times below are on the monotonic clock. */
  #servedAt = 0;
  #pacedUntil: number;
  #nextSlot = 0;
  /** This is set from a refusal until a later request is served. While it is set, requests are sent one at a time. */
  #pause: { refusal: TextResponse; since: number; until: number; backoffMs: number } | undefined;

  private constructor(private readonly url: string) {
    const isPublic = url !== MIRROR_URLS.localnet && Object.values(MIRROR_URLS).includes(url);
    this.#pacedUntil = isPublic ? Infinity : 0;
  }

  static of(url: string): RequestQueue {
    if (!queues.has(url)) queues.set(url, new RequestQueue(url));
    return queues.get(url)!;
  }

  /**
   * Sends a request when the queue allows, and gives the mirror's answer. It gives a "busy" answer only if the mirror
   * will not serve the request within `timeoutMs`. Until the request is first sent, that time restarts whenever another
   * is served, so that a long batch does not fail merely for being long.
   */
  async run(
    send: () => Promise<TextResponse>,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<TextResponse> {
    const [place, askedAt] = [this.#places++, performance.now()];
    let firstSentAt: number | undefined;
    let refusal: TextResponse | undefined;
    const deadline = (): number => (firstSentAt ?? Math.max(askedAt, this.#servedAt)) + timeoutMs;
    this.#unfinished++;
    try {
      for (let slot = this.#waitForSlot(place, deadline, signal); await slot;) {
        const sentAt = performance.now();
        firstSentAt ??= sentAt;
        try {
          const response = await send();
          this.#updateBackoff(response, sentAt, timeoutMs);
          if (!isBusy(response)) return response;
          refusal = response;
          slot = this.#waitForSlot(place, deadline, signal);
        } finally {
          this.#inFlight--;
          this.#advance();
        }
      }
      signal?.throwIfAborted();
      refusal ??= this.#pause?.refusal;
      if (refusal) return refusal;
      throw new DOMException("The requests before this one got no answer.", "TimeoutError");
    } finally {
      if (--this.#unfinished === 0 && performance.now() > this.#pacedUntil) queues.delete(this.url);
    }
  }

  /** Waits until the request may be sent. It gives false if the wait timed out or was aborted. */
  #waitForSlot(place: number, deadline: () => number, signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(false);
      const leave = (): void => {
        this.#waiting = this.#waiting.filter((other) => other !== waiter);
        waiter.wake(false);
        this.#advance();
      };
      const waiter: Waiter = {
        place,
        deadline,
        wake(maySend) {
          signal?.removeEventListener("abort", leave);
          resolve(maySend);
        },
      };
      signal?.addEventListener("abort", leave);
      this.#waiting.splice(this.#waiting.findLastIndex((other) => other.place < place) + 1, 0, waiter);
      this.#advance();
    });
  }

  #updateBackoff(response: TextResponse, sentAt: number, timeoutMs: number): void {
    const [now, pause] = [performance.now(), this.#pause];
    // A request that left before the pause began says nothing about whether the pause has helped.
    const isProbe = !pause || sentAt >= pause.since;
    if (!isBusy(response)) {
      this.#servedAt = now;
      if (isProbe) this.#pause = undefined;
      return;
    }
    const backoffMs = Math.min(
      (pause?.backoffMs ?? 0) * (isProbe ? 2 : 1) || FIRST_BACKOFF_MS,
      MAX_BACKOFF_MS,
      // A pause that the mirror did not ask for must leave time for another try.
      timeoutMs / 4,
    );
    const until = Math.max(now + (Math.max(retryAfterMs(response), 0) || backoffMs), pause?.until ?? 0);
    this.#pause = { refusal: response, since: isProbe ? now : pause.since, until, backoffMs };
    this.#pacedUntil = Math.max(this.#pacedUntil, until + PACED_AFTER_REFUSAL_MS);
  }

  /**
   * Releases the requests that may be sent now, fails those that cannot be sent in time, and sets a timer for the rest.
   */
  #advance(): void {
    clearTimeout(this.#timer);
    const now = performance.now();
    const pausedUntil = this.#pause?.until ?? 0;
    const hasRoom = (): boolean => this.#inFlight < (this.#pause ? 1 : MAX_IN_FLIGHT);
    const opensAt = (): number => Math.max(pausedUntil, now < this.#pacedUntil ? this.#nextSlot : 0);
    const willTimeOut = (waiter: Waiter): boolean => waiter.deadline() < Math.max(now, pausedUntil);
    // Outside a pause the first in line is the first to expire, which spares a pass over a long queue.
    if (this.#pause || (this.#waiting[0] && willTimeOut(this.#waiting[0]))) {
      for (const waiter of this.#waiting.filter(willTimeOut)) waiter.wake(false);
      this.#waiting = this.#waiting.filter((waiter) => !willTimeOut(waiter));
    }
    while (this.#waiting.length > 0 && hasRoom() && opensAt() <= now) {
      this.#nextSlot =
        Math.max(this.#nextSlot, now - (BURST * 1000) / REQUESTS_PER_SECOND) + 1000 / REQUESTS_PER_SECOND;
      if (now >= this.#pacedUntil) this.#nextSlot = 0;
      this.#inFlight++;
      this.#waiting.shift()!.wake(true);
    }
    const [first] = this.#waiting;
    if (!first) return;
    const wakeAt = hasRoom() ? Math.min(opensAt(), first.deadline()) : first.deadline();
    this.#timer = setTimeout(() => this.#advance(), wakeAt - now + 1);
  }
}
