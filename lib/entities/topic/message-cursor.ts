import type { MirrorClient } from "../../mirror/mirror-client.js";
import { formatTimestamp, type Instant } from "../../mirror/timestamps.js";
import { chunksOf, type TopicChunk } from "../../mirror/topic-chunks.js";

/** A topic's message, with its chunks joined. Its number, time and hash are those of the chunk that came last. */
export interface TopicMessage {
  /** The bytes of the message. */
  contents: Uint8Array;
  /** The contents, read as UTF-8. */
  text: string;
  /** The message's position in the topic, from 1. Each chunk takes a number. */
  sequenceNumber: bigint;
  /** The consensus timestamp, such as `"1700000000.000000001"`. */
  timestamp: string;
  /** The hash of the topic's history up to and including this message. */
  runningHash: Uint8Array;
  /** The id of the account that paid for the message. */
  payer: string;
  /** How many chunks the whole message has. */
  chunks: number;
  /** How many of the chunks are absent. It is above 0 only with `includeIncomplete`. */
  missingChunks: number;
}

/**
 * A watcher that holds more unfinished messages than this forgets the oldest, so that abandoned ones cannot fill its
 * memory.
 */
export const MAX_UNFINISHED_MESSAGES = 1000;

const lastOf = (chunks: TopicChunk[]): TopicChunk => chunks.reduce((a, b) => (a.at > b.at ? a : b));

function joined(chunks: TopicChunk[]): TopicMessage {
  const { at, sequenceNumber, runningHash, payer, part } = lastOf(chunks);
  const contents = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.contents.length, 0));
  let offset = 0;
  for (const chunk of chunks.sort((a, b) => a.part!.number - b.part!.number)) {
    contents.set(chunk.contents, offset);
    offset += chunk.contents.length;
  }
  const total = part?.total ?? 1;
  return {
    ...{ contents, text: new TextDecoder().decode(contents) },
    ...{ sequenceNumber, timestamp: formatTimestamp(at), runningHash, payer },
    chunks: total,
    missingChunks: total - chunks.length,
  };
}

/** Reads a topic onward from one instant, and gives each message when the last of its chunks has come. */
export class MessageCursor {
  /** The chunks of messages that are not whole yet, by their message's group and then by chunk number. */
  readonly #unfinished = new Map<string, Map<number, TopicChunk>>();
  #earliestRead: Instant;
  #next: Instant;

  constructor(
    private readonly topicId: string,
    private readonly from: Instant,
    private readonly maxUnfinished = Infinity,
  ) {
    this.#earliestRead = this.#next = from;
  }

  /** Yields the messages after the point where the last call stopped, even if that call failed. */
  async *read(mirror: MirrorClient, to?: Instant): AsyncGenerator<TopicMessage> {
    for await (const chunk of chunksOf(mirror, this.topicId, this.#next, to)) {
      if (chunk.at < this.#next) continue;
      if (chunk.part) await this.#lookBack(mirror, chunk.part.since);
      this.#next = chunk.at + 1n;
      const whole = this.#add(chunk);
      if (whole) yield joined(whole);
    }
  }

  /** Gives the messages that have a chunk in the range read so far, and still lack other chunks. */
  unfinished(): TopicMessage[] {
    return [...this.#unfinished.values()]
      .map((parts) => [...parts.values()])
      .filter((chunks) => lastOf(chunks).at >= this.from)
      .map(joined);
  }

  /** Reads the chunks from `since` that precede the cursor's start, since a message may have begun before it. */
  async #lookBack(mirror: MirrorClient, since: Instant): Promise<void> {
    if (since >= this.#earliestRead) return;
    for await (const chunk of chunksOf(mirror, this.topicId, since, this.#earliestRead - 1n))
      this.#add(chunk);
    this.#earliestRead = since;
  }

  /**
   * Stores a chunk, and gives all the chunks of its message if that is now whole. If two chunks have the same number,
   * the earlier one counts.
   */
  #add(chunk: TopicChunk): TopicChunk[] | undefined {
    if (!chunk.part) return [chunk];
    const { group, number, total } = chunk.part;
    const parts = this.#unfinished.get(group) ?? new Map<number, TopicChunk>();
    if (chunk.at <= (parts.get(number) ?? chunk).at) parts.set(number, chunk);
    if (parts.size === total) {
      this.#unfinished.delete(group);
      return [...parts.values()];
    }
    this.#unfinished.set(group, parts);
    if (this.#unfinished.size > this.maxUnfinished)
      this.#unfinished.delete(this.#unfinished.keys().next().value!);
    return undefined;
  }
}
