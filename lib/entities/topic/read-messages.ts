import { ArgumentError } from "../../core/errors.js";
import { type Instant, parseTimestamp } from "../../mirror/timestamps.js";
import { newestChunk } from "../../mirror/topic-chunks.js";
import { CONTEXT, type ContextSource } from "../../client/context.js";
import { configuredMirror, neededMirror } from "../../client/queries/needed-mirror.js";
import { EVENT_QUERY, type TimeLike } from "../../reader/event-options.js";
import {
  anyOf,
  type Feed,
  watch,
  WATCH_OPTIONS,
  type Watcher,
  type WatchOptions,
} from "../../reader/watch.js";
import { WatchStart } from "../../reader/watch-start.js";
import {
  argumentError,
  numberIn,
  readCallback,
  type Reader,
  readFlag,
  readOptions,
  refuse,
} from "../../core/options.js";
import { isObject } from "../../core/shapes.js";
import { MessageCursor, MAX_UNFINISHED_MESSAGES, type TopicMessage } from "./message-cursor.js";

interface MessageStart {
  /** The earliest time, inclusive. */
  from?: TimeLike;
  /** The last message that was handled, after which to start. It takes the place of `from`. */
  after?: { timestamp: string };
}

/** The messages that `getMessages` fetches. A message is in the range if its last chunk is. */
export interface MessageRange extends MessageStart {
  /** The latest time, inclusive. */
  to?: TimeLike;
  /** The most messages to give, oldest first. */
  limit?: number;
  /** Whether to also give messages that lack chunks, with the chunks that they have. */
  includeIncomplete?: boolean;
  /** Ends the search, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `watchMessages`. */
export interface WatchMessagesOptions extends MessageStart, WatchOptions {}

const readAfter: Reader<Instant> = (value, label) =>
  parseTimestamp(isObject(value) ? value.timestamp : undefined) ??
  refuse(label, "a message, or its { timestamp }", value);

const START = { from: EVENT_QUERY.from, after: readAfter };
const RANGE = {
  ...START,
  to: EVENT_QUERY.to,
  signal: EVENT_QUERY.signal,
  limit: numberIn(1, Number.MAX_SAFE_INTEGER),
  includeIncomplete: readFlag,
};

function startOf({ from, after }: { from?: Instant; after?: Instant }, subject: string): Instant | undefined {
  if (after === undefined) return from;
  if (from === undefined) return after + 1n;
  throw new ArgumentError(`${subject} takes from or after, not both.`, {
    code: "CONFLICTING_OPTIONS",
    subject,
    choices: ["from", "after"],
  });
}

export async function getMessages(
  owner: ContextSource,
  topicId: string,
  range: unknown,
): Promise<TopicMessage[]> {
  const subject = "getMessages";
  const options = readOptions(RANGE, range, subject);
  const { to, limit = Infinity } = options;
  const from = startOf(options, subject) ?? 0n;
  if (to !== undefined && from > to) {
    if (options.after !== undefined) return [];
    throw argumentError("CONFLICTING_OPTIONS", `${subject}: from`, "is later than to.");
  }
  const context = await owner[CONTEXT]();
  const mirror = (await neededMirror(context, subject)).until(anyOf(options.signal, context.closed));
  const cursor = new MessageCursor(topicId, from);
  const messages: TopicMessage[] = [];
  for await (const message of cursor.read(mirror, to)) {
    // With `includeIncomplete`, the whole range is read, since only its end shows which earlier messages lack chunks.
    if (messages.push(message) === limit && !options.includeIncomplete) break;
  }
  if (!options.includeIncomplete) return messages;
  return [...messages, ...cursor.unfinished()]
    .sort((a, b) => Number(a.sequenceNumber - b.sequenceNumber))
    .slice(0, limit);
}

export function watchMessages(
  owner: ContextSource,
  topicId: string,
  given: unknown,
  handler: unknown,
): Watcher {
  const subject = "watchMessages";
  const options = readOptions({ ...START, ...WATCH_OPTIONS }, given, subject);
  const onMessage = readCallback<[TopicMessage]>(handler, `${subject}: the handler`);
  const from = startOf(options, subject);
  const watchStart = new WatchStart();

  async function open(): Promise<Feed<TopicMessage>> {
    const context = await owner[CONTEXT]();
    const mirror = configuredMirror(context, subject);
    const afterWrites = context.connection.writes?.endSoFar();
    const now = async (signal: AbortSignal): Promise<Instant> => {
      const shown = watchStart.given((await newestChunk(mirror.until(signal), topicId))?.at);
      const written = (await afterWrites?.(signal)) ?? 0n;
      return shown > written ? shown : written;
    };
    let cursor: MessageCursor;
    return {
      closed: context.closed,
      async start(signal) {
        cursor = new MessageCursor(topicId, from ?? (await now(signal)), MAX_UNFINISHED_MESSAGES);
      },
      poll: (signal) => cursor.read(mirror.until(signal)),
    };
  }
  return watch(open, options, onMessage);
}
