import { NetworkError } from "../core/errors.js";
import { isObject } from "../core/shapes.js";
import type { MirrorClient } from "./mirror-client.js";
import { formatTimestamp, type Instant, parseTimestamp, SECOND } from "./timestamps.js";

/** A log's place in the order of all logs: its transaction's consensus time, and then its index. */
export interface LogPosition {
  at: Instant;
  index: number;
}

export interface MirrorLog extends LogPosition {
  topics: string[];
  data: string;
  transactionHash: string;
}

interface LogSearch {
  /**
   * For each topic position, the values of which a log must have one. A filter that the mirror cannot take is not sent.
   */
  topics: readonly (readonly string[] | undefined)[];
  /** The search runs from this position up to the instant `to`, and includes both. */
  from: LogPosition;
  to: Instant;
}

/** A mirror searches by topic only within a range of up to seven days. */
const WINDOW = 7n * 24n * 3600n * SECOND;
/** This many topic filters keep a URL under 4 kB. */
const MAX_TOPICS = 48;

export function isBefore(a: LogPosition, b: LogPosition): boolean {
  return a.at < b.at || (a.at === b.at && a.index < b.index);
}

export const justAfter = ({ at, index }: LogPosition): LogPosition => ({ at, index: index + 1 });

function topicQuery(topics: LogSearch["topics"]): string {
  const filters: string[] = [];
  for (const [position, choices = []] of topics.entries()) {
    // A mirror strips a filter's leading zeros, which would leave nothing of a topic that is all zeros.
    if (filters.length + choices.length > MAX_TOPICS || choices.some((topic) => /^0x0+$/.test(topic)))
      continue;
    filters.push(...choices.map((topic) => `&topic${position}=${topic}`));
  }
  return filters.join("");
}

/** Reads one contract's or token's logs. Every time bound comes from the logs themselves, never from a local clock. */
export class ContractLogs {
  constructor(
    private readonly mirror: MirrorClient,
    private readonly contractId: string,
  ) {}

  newest(): Promise<MirrorLog | undefined> {
    // A mirror caches a list of logs for 10 s by its URL. A random lower bound in 1970 gives each request a new URL.
    return this.#first(
      `order=desc&timestamp=gte:${formatTimestamp(BigInt(Math.floor(Math.random() * 1e9)))}`,
    );
  }

  /** Yields the logs oldest first, each once. Some may have other topics, so the caller has to filter them too. */
  async *search({ topics, from, to }: LogSearch): AsyncGenerator<MirrorLog> {
    const filter = topicQuery(topics);
    let next = from;
    for (let start = from.at; start <= to;) {
      let end = to;
      if (filter && to - start >= WINDOW) {
        // Starting each window at a log skips the time before the contract was made, and long spans without logs.
        const first = await this.#first(`order=asc&timestamp=gte:${formatTimestamp(start)}`);
        if (!first || first.at > to) return;
        if (first.at > start) start = first.at;
        if (to - start >= WINDOW) end = start + WINDOW - 1n;
      }
      const range = `timestamp=gte:${formatTimestamp(start)}&timestamp=lte:${formatTimestamp(end)}`;
      const rest = start === from.at && from.index > 0 ? `&index=gte:${from.index}` : "";
      for await (const log of this.#list(`order=asc&limit=100&${range}${rest}${filter}`)) {
        if (isBefore(log, next)) continue;
        next = justAfter(log);
        yield log;
      }
      start = end + 1n;
    }
  }

  async #first(query: string): Promise<MirrorLog | undefined> {
    for await (const log of this.#list(`${query}&limit=1`)) return log;
    return undefined;
  }

  async *#list(query: string): AsyncGenerator<MirrorLog> {
    const path = `/api/v1/contracts/${this.contractId}/results/logs?${query}`;
    for await (const entry of this.mirror.list(path, "logs")) {
      const { contract_id, timestamp, index, topics, data, transaction_hash } = isObject(entry) ? entry : {};
      const at = parseTimestamp(timestamp);
      if (
        at === undefined ||
        typeof index !== "number" ||
        typeof contract_id !== "string" ||
        !Array.isArray(topics)
      ) {
        throw new NetworkError(
          `The mirror ${this.mirror.label} answered ${path} with something that is no log.`,
          { code: "BAD_RESPONSE", contractId: this.contractId },
        );
      }
      if (contract_id !== this.contractId) continue;
      yield {
        at,
        index,
        topics: topics as string[],
        data: typeof data === "string" ? data : "0x",
        transactionHash: transaction_hash as string,
      };
    }
  }
}
