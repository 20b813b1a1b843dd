import { ArgumentError } from "../core/errors.js";
import { justAfter, type LogPosition } from "../mirror/contract-logs.js";
import { type Instant, MILLISECOND, parseTimestamp } from "../mirror/timestamps.js";
import { argumentError, type OptionsOf, type Reader, refuse } from "../core/options.js";
import { hasMethod, isObject, isPlainObject, ownText } from "../core/shapes.js";
import { WATCH_OPTIONS, type WatchOptions } from "./watch.js";
import { readSignal } from "../core/signals.js";

/** A `Date`, the SDK's `Timestamp`, or a consensus timestamp such as `"1700000000.000000001"`. */
export type TimeLike = Date | string | { toDate(): Date };

/** Which events `getEvents` and `iterateEvents` give. */
export interface EventQuery {
  /** An event's name, which covers its overloads, or one signature. All events by default. */
  name?: string | undefined;
  /** Indexed arguments, by name or by position, and the value that each must have. A list means any of. */
  where?: Record<string, unknown> | undefined;
  /** The earliest time, inclusive. */
  from?: TimeLike;
  /** The last event that was already handled, so that the search starts right after it. It replaces `from`. */
  after?: { timestamp: string; logIndex: number };
  /** The latest time, inclusive. */
  to?: TimeLike;
  /** Ends the search, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `watchEvents`. */
export interface WatchEventsOptions extends Omit<EventQuery, "to" | "signal">, WatchOptions {}

/** `nanos` says which instant of its millisecond a `Date` stands for. */
function timeReader(nanos: bigint): Reader<Instant> {
  return (value, label) => {
    if (value instanceof Date && !Number.isNaN(value.getTime())) {
      return BigInt(Math.max(0, value.getTime())) * MILLISECOND + nanos;
    }
    const instant = parseTimestamp(hasMethod(value, "toDate") ? ownText(value) : value);
    return instant ?? refuse(label, 'a Date or a consensus timestamp such as "1700000000.000000001"', value);
  };
}

const readAfter: Reader<LogPosition> = (value, label) => {
  const { timestamp, logIndex: index } = isObject(value) ? value : {};
  const at = parseTimestamp(timestamp);
  const isIndex = typeof index === "number" && Number.isInteger(index) && index >= 0 && index < 2 ** 31 - 1;
  return at !== undefined && isIndex
    ? justAfter({ at, index })
    : refuse(label, "an event, or its { timestamp, logIndex }", value);
};

const SELECTION = {
  name: (value: unknown, label: string): string =>
    typeof value === "string" ? value : refuse(label, "a string", value),
  where: (value: unknown, label: string): Record<string, unknown> =>
    isPlainObject(value) ? value : refuse(label, "an object of indexed arguments", value),
  from: timeReader(0n),
  after: readAfter,
};

export const EVENT_QUERY = { ...SELECTION, to: timeReader(MILLISECOND - 1n), signal: readSignal };
export const WATCH_EVENTS_OPTIONS = { ...SELECTION, ...WATCH_OPTIONS };

/** The position at which `from` or `after` starts the search, or undefined if neither was given. */
export function firstPosition(
  { from, after, to }: OptionsOf<typeof EVENT_QUERY>,
  subject: string,
): LogPosition | undefined {
  if (from === undefined) return after;
  if (after)
    throw new ArgumentError(`${subject} takes from or after, not both.`, {
      code: "CONFLICTING_OPTIONS",
      subject,
      choices: ["from", "after"],
    });
  if (to !== undefined && from > to)
    throw argumentError("CONFLICTING_OPTIONS", `${subject}: from`, "is later than to.");
  return { at: from, index: 0 };
}
