import { NetworkError } from "../core/errors.js";
import { isObject } from "../core/shapes.js";
import { sleep } from "../core/sleep.js";
import { messageOf, printable } from "../core/text/describe-value.js";
import { parseExactly, stringifyExactly } from "../core/text/exact-json.js";
import { hideUrlSecrets } from "../core/text/url-secrets.js";
import type { TextResponse, Transport } from "../core/transport.js";
import { fetchText } from "./fetch-text.js";
import { isBusy, RequestQueue } from "./request-queue.js";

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

const API = "/api/v1";
/** The start of each path that a mirror's REST API has. */
const KNOWN_ROUTE =
  /^\/api\/v1\/(?:accounts|balances|blocks|contracts|network|schedules|tokens|topics|transactions)(?:[/?]|$)/;

const RETRY_WAITS_MS = [100, 300, 900, 2000];
/** A mirror that accepts no connection is down, so it gets fewer retries and the caller can fall back sooner. */
const RETRIES_WHEN_UNREACHABLE = 2;

function parseBody(text: string): unknown {
  try {
    return parseExactly(text);
  } catch {
    return undefined;
  }
}

/** Gives the entries of a mirror's error body. */
export function messagesIn({ body }: MirrorResponse): MirrorMessage[] {
  const messages = (body as { _status?: { messages?: unknown } })._status?.messages;
  return Array.isArray(messages) ? messages.filter(isObject) : [];
}

/** Gives the first entry of a mirror's error body, or an empty one. */
export function messageIn(response: MirrorResponse): MirrorMessage {
  return messagesIn(response)[0] ?? {};
}

/**
 * A client of a mirror node's REST API. It paces its requests, retries a few times, and gives integers that are too
 * large for a number as bigints. A session has one as `session.mirror`.
 *
 * A path may leave out `/api/v1` or its first slash, and may be a whole URL on this mirror or an answer's `links.next`.
 *
 * @example
 * const account = await session.mirror.get("/accounts/0.0.1001");
 */
export class MirrorClient {
  private readonly timeouts: { attempt: number; total: number };
  readonly #transport: Pick<Transport, "requestMirror">;

  constructor(
    /** The mirror's origin. */
    readonly url: string,
    /**
     * The time limits in milliseconds: `attempt` for one request, and `total` for waiting on a busy mirror. A number is
     * `attempt`, and `total` is then three times that.
     */
    timeouts: number | { attempt: number; total: number },
    private readonly signal?: AbortSignal,
    transport: Pick<Transport, "requestMirror"> = { requestMirror: fetchText },
  ) {
    this.timeouts = typeof timeouts === "number" ? { attempt: timeouts, total: 3 * timeouts } : timeouts;
    this.#transport = transport;
  }

  /** The mirror's URL as a message may show it, without the access token that a provider's URL may hold. */
  get label(): string {
    return hideUrlSecrets(this.url);
  }

  /** Gives a client of the same mirror whose requests reject with the signal's reason once it aborts. */
  until(signal: AbortSignal): MirrorClient {
    return new MirrorClient(this.url, this.timeouts, signal, this.#transport);
  }

  /**
   * Gives the JSON at `path`, or `undefined` if the mirror has no such account, token or other thing.
   *
   * @throws `NetworkError` if the mirror cannot be reached (`UNREACHABLE`), stays busy (`RATE_LIMITED`) or answers with
   * an error or no JSON (`BAD_RESPONSE`), and if `path` is not a path on this mirror (`INVALID_VALUE`).
   */
  async get<Body = Record<string, unknown>>(path: string): Promise<Body | undefined> {
    const response = await this.request(path);
    if (response.status === 404) {
      // A mirror also answers 404 for a misspelt route, which must not read as "there is no such account".
      if (KNOWN_ROUTE.test(this.#pathOf(path))) return undefined;
      throw this.#badPath(path);
    }
    // A mirror answers 206 for a contract result whose `call_result` is null.
    if (response.status !== 200 && response.status !== 206) throw this.refusal(path, response);
    return response.body as Body;
  }

  /**
   * Yields every item of the list called `field`, and fetches its pages as the loop asks for them.
   *
   * @throws The errors of `get`, from the loop, and `NetworkError` (`BAD_RESPONSE`) if an answer has no such list.
   * @example
   * for await (const token of session.mirror.list("/api/v1/accounts/0.0.1001/tokens", "tokens")) console.log(token);
   */
  async *list<Item>(path: string, field: string): AsyncGenerator<Item> {
    for (let next: string | null | undefined = path; next;) {
      const page: (Record<string, unknown> & { links?: { next?: string | null } }) | undefined =
        await this.get(next);
      const items = page?.[field];
      if (!Array.isArray(items))
        throw new NetworkError(`The mirror ${this.label} has no ${field} at ${path}.`, {
          code: "BAD_RESPONSE",
        });
      yield* items as Item[];
      next = page?.links?.next;
    }
  }

  /**
   * Sends a GET, or a POST if there is a body. It gives the status and the JSON of any answer that a retry would not
   * change, a 400 or a 404 included.
   *
   * @throws `NetworkError` if the mirror cannot be reached (`UNREACHABLE`), stays busy (`RATE_LIMITED`) or keeps
   * answering with a server error or no JSON (`BAD_RESPONSE`), and if `path` is not a path on this mirror
   * (`INVALID_VALUE`).
   */
  async request(path: string, body?: object): Promise<MirrorResponse> {
    const [url, json] = [this.url + this.#pathOf(path), body && stringifyExactly(body)];
    const request = { url, json, timeoutMs: this.timeouts.attempt, signal: this.signal };
    const send = (): Promise<TextResponse> => this.#transport.requestMirror(request);
    for (let retries = 0; ; retries++) {
      let wait = RETRY_WAITS_MS[retries];
      let failure: NetworkError;
      try {
        const response = await RequestQueue.of(this.url).run(send, this.timeouts.total, this.signal);
        const parsed = parseBody(response.text);
        const answer = { status: response.status, body: isObject(parsed) ? parsed : {} };
        const isFaulty = answer.status >= 500 && answer.status !== 501;
        // A 404 page from some other server must not read as "there is no such account".
        if (!isBusy(response) && !isFaulty && isObject(parsed)) return answer;
        failure = this.refusal(path, answer, isBusy(response) || isFaulty ? undefined : "not JSON");
        if (isBusy(response)) {
          const timedOut = `It is busy for longer than the ${this.timeouts.total} ms that a request waits.`;
          failure = new NetworkError(`${failure.summary} ${timedOut}`, { code: "RATE_LIMITED" });
          wait = undefined;
        }
      } catch (cause) {
        this.signal?.throwIfAborted();
        const reason = messageOf((cause as Error).cause ?? cause);
        failure = new NetworkError(`The mirror ${this.label} cannot be reached: ${reason}`, {
          code: "UNREACHABLE",
          cause,
        });
        if (retries >= RETRIES_WHEN_UNREACHABLE || (cause as Error).name === "TimeoutError") wait = undefined;
      }
      if (wait === undefined) throw failure;
      await sleep(wait, this.signal);
    }
  }

  /** Makes the `NetworkError` (`BAD_RESPONSE`) for an answer of `request` that the caller cannot use. */
  refusal(path: string, response: MirrorResponse, problem?: string): NetworkError {
    const { message, detail } = messageIn(response);
    const said = printable([problem, message, detail].filter(Boolean).join(": "));
    return new NetworkError(
      `The mirror ${this.label} answered ${path} with HTTP ${response.status}${said && ` (${said})`}.`,
      { code: "BAD_RESPONSE" },
    );
  }

  /** Gives the path as it is sent, after the mirror's URL. */
  #pathOf(given: unknown): string {
    const text = typeof given === "string" ? given.trim() : "";
    const path = text.startsWith(`${this.url}/`) ? text.slice(this.url.length) : text;
    // A path may come from an answer's `links.next`, which must not lead to another host.
    if (!/^(?:\/(?![/\\])|[a-z]+(?:[/?]|$))/i.test(path)) throw this.#badPath(given);
    const rooted = path.replace(/^\/?/, "/");
    return KNOWN_ROUTE.test(API + rooted) ? API + rooted : rooted;
  }

  #badPath(path: unknown): NetworkError {
    const shown = printable(hideUrlSecrets(String(path)));
    return new NetworkError(`${shown} is not a path on the mirror ${this.label}.`, {
      code: "INVALID_VALUE",
      argument: "path",
      advice: `A path looks like ${API}/accounts/0.0.1001.`,
    });
  }
}
