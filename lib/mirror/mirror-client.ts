import { isInteger, isSafeNumber, parse, stringify } from "lossless-json";
import { NetworkError } from "../errors.js";
import { messageOf, printable } from "../text/describe-value.js";
import { isObject } from "../values/shapes.js";
import { sleep } from "../values/sleep.js";

/** An int64 of the mirror's JSON: a number where that is exact, else a bigint. */
export type MirrorInteger = number | bigint;

export interface MirrorMessage {
  message?: string;
  detail?: string | null;
  data?: string | null;
}

export interface MirrorResponse {
  status: number;
  body: Record<string, unknown>;
}

const RETRY_WAITS_MS = [100, 300, 900, 2000];
/** A mirror that takes no connection is down, not busy, so the caller falls back sooner. */
const RETRIES_WHEN_UNREACHABLE = 2;
const LONGEST_RETRY_AFTER_MS = 5000;

function parseBody(text: string): unknown {
  try {
    return parse(text, null, (digits) =>
      isInteger(digits) && !isSafeNumber(digits) ? BigInt(digits) : Number(digits),
    );
  } catch {
    return undefined;
  }
}

/** The first entry of a mirror's error body. */
export function messageIn({ body }: MirrorResponse): MirrorMessage {
  return (body as { _status?: { messages?: MirrorMessage[] } })._status?.messages?.[0] ?? {};
}

/**
 * A mirror node's REST API, with bounded retries and exact integers.
 *
 * @example
 * const account = await session.mirror.get("/api/v1/accounts/0.0.1001");
 */
export class MirrorClient {
  constructor(
    readonly url: string,
    private readonly timeoutMs: number,
  ) {}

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
        const response = await this.#send(url, body);
        const parsed = parseBody(await response.text());
        const answer = { status: response.status, body: isObject(parsed) ? parsed : {} };
        const isBusy = answer.status === 429 || (answer.status >= 500 && answer.status !== 501);
        // A 404 page from some other server must not read as "there is no such account".
        if (!isBusy && isObject(parsed)) return answer;
        failure = this.refusal(path, answer, isBusy ? undefined : "not JSON");
        const asked = Number(response.headers.get("retry-after")) * 1000;
        if (wait !== undefined && asked > wait) wait = Math.min(asked, LONGEST_RETRY_AFTER_MS);
      } catch (cause) {
        const reason = messageOf((cause as Error).cause ?? cause);
        failure = new NetworkError(`The mirror ${this.url} cannot be reached: ${reason}`, { cause });
        if (retries >= RETRIES_WHEN_UNREACHABLE || (cause as Error).name === "TimeoutError") wait = undefined;
      }
      if (wait === undefined) throw failure;
      await sleep(wait);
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

  #send(url: string, body: object | undefined): Promise<Response> {
    return fetch(url, {
      // The mirror lets a browser keep answers for minutes, which would hide a session's own writes.
      cache: "no-store",
      signal: AbortSignal.timeout(this.timeoutMs),
      ...(body && { method: "POST", headers: { "content-type": "application/json" }, body: stringify(body) }),
    });
  }
}
