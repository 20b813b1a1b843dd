import { exchange } from "#platform/mirror/exchange";
import { NetworkError } from "../errors.js";
import { messageOf, printable } from "../text/describe-value.js";
import { parseExactly, stringifyExactly } from "../text/exact-json.js";
import { isObject } from "../values/shapes.js";
import { sleep } from "../values/sleep.js";

/** An int64 of the mirror's JSON: a number where that is exact, else a bigint. */
export type MirrorInteger = number | bigint;

interface MirrorMessage {
  message?: string;
  detail?: string | null;
  data?: string | null;
}

interface MirrorResponse {
  status: number;
  body: Record<string, unknown>;
}

const RETRY_WAITS_MS = [100, 300, 900, 2000];
/** A mirror that takes no connection is down, not busy, so the caller falls back sooner. */
const RETRIES_WHEN_UNREACHABLE = 2;
const LONGEST_RETRY_AFTER_MS = 5000;

function parseBody(text: string): unknown {
  try {
    return parseExactly(text);
  } catch {
    return undefined;
  }
}

/** The entries of a mirror's error body. */
export function messagesIn({ body }: MirrorResponse): MirrorMessage[] {
  const messages = (body as { _status?: { messages?: unknown } })._status?.messages;
  return Array.isArray(messages) ? messages.filter(isObject) : [];
}

/** The first entry of a mirror's error body. */
export function messageIn(response: MirrorResponse): MirrorMessage {
  return messagesIn(response)[0] ?? {};
}

/**
 * A mirror node's REST API, with bounded retries and exact integers.
 *
 * @example
 * const account = await session.mirror.get("/api/v1/accounts/0.0.1001");
 */
export class MirrorClient {
  constructor(
    /** The mirror's origin. */
    readonly url: string,
    private readonly timeoutMs: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** The same mirror, whose requests reject with the signal's reason once it aborts. */
  until(signal: AbortSignal): MirrorClient {
    return new MirrorClient(this.url, this.timeoutMs, signal);
  }

  /** The JSON at `path`, or nothing where the mirror answers 404. */
  async get<Body = Record<string, unknown>>(path: string): Promise<Body | undefined> {
    const response = await this.request(path);
    if (response.status === 404) return undefined;
    if (response.status !== 200) throw this.refusal(path, response);
    return response.body as Body;
  }

  /** Every item of the list called `field`, over all its pages. */
  async *list<Item>(path: string, field: string): AsyncGenerator<Item> {
    for (let next: string | null | undefined = path; next;) {
      const page: (Record<string, unknown> & { links?: { next?: string | null } }) | undefined =
        await this.get(next);
      const items = page?.[field];
      if (!Array.isArray(items)) throw new NetworkError(`The mirror ${this.url} has no ${field} at ${path}.`);
      yield* items as Item[];
      next = page?.links?.next;
    }
  }

  /** Sends a GET, or a POST where there is a body, and gives any answer that a retry would not change. */
  async request(path: string, body?: object): Promise<MirrorResponse> {
    const url = this.#urlOf(path);
    for (let retries = 0; ; retries++) {
      let wait = RETRY_WAITS_MS[retries];
      let failure: NetworkError;
      try {
        this.signal?.throwIfAborted();
        const { status, text, retryAfter } = await exchange(
          url,
          body && stringifyExactly(body),
          this.timeoutMs,
          this.signal,
        );
        const parsed = parseBody(text);
        const answer = { status, body: isObject(parsed) ? parsed : {} };
        const isBusy = answer.status === 429 || (answer.status >= 500 && answer.status !== 501);
        // A 404 page from some other server must not read as "there is no such account".
        if (!isBusy && isObject(parsed)) return answer;
        failure = this.refusal(path, answer, isBusy ? undefined : "not JSON");
        const asked = Number(retryAfter) * 1000;
        if (wait !== undefined && asked > wait) wait = Math.min(asked, LONGEST_RETRY_AFTER_MS);
      } catch (cause) {
        this.signal?.throwIfAborted();
        const reason = messageOf((cause as Error).cause ?? cause);
        failure = new NetworkError(`The mirror ${this.url} cannot be reached: ${reason}`, { cause });
        if (retries >= RETRIES_WHEN_UNREACHABLE || (cause as Error).name === "TimeoutError") wait = undefined;
      }
      if (wait === undefined) throw failure;
      await sleep(wait, this.signal);
    }
  }

  /** The error for an answer that the caller cannot use. */
  refusal(path: string, response: MirrorResponse, problem?: string): NetworkError {
    const { message, detail } = messageIn(response);
    const said = printable([problem, message, detail].filter(Boolean).join(": "));
    return new NetworkError(
      `The mirror ${this.url} answered ${path} with HTTP ${response.status}${said && ` (${said})`}.`,
    );
  }

  #urlOf(path: string): string {
    // Paths come from `links.next` too, which must not lead to another host.
    if (/^\/(?![/\\])/.test(path)) return this.url + path;
    if (path.startsWith(`${this.url}/`)) return path;
    throw new NetworkError(`${printable(path)} is not a path on the mirror ${this.url}.`);
  }
}
