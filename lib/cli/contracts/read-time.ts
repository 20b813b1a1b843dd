import { InvalidArgumentError } from "commander";

/** Seconds since 1970 have had ten digits since 2001. A single digit is a way to say "from the beginning". */
const TIMESTAMP = /^(?:\d|\d{10})(?:\.\d{1,9})?$/;
const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?)?)?$/;

/** A consensus timestamp stays text, which keeps its nanoseconds. */
type Time = Date | string;

/** The first and the last moment that the text names. They differ for a year, a month and a day. */
function readPeriod(text: string): [first: Time, last: Time] {
  if (text === "now") return [new Date(), new Date()];
  if (TIMESTAMP.test(text)) {
    const timestamp = text.includes(".") ? text : `${text}.0`;
    return [timestamp, timestamp];
  }
  const [, year, month, day, clock, zone = "Z"] = DATE.exec(text) ?? [];
  const date = `${year}-${month ?? "01"}-${day ?? "01"}`;
  const first = new Date(`${date}${clock ?? "T00:00"}${zone}`);
  // Date would take 30 February for a day in March.
  if (!year || Number.isNaN(first.getTime()) || !new Date(date).toISOString().startsWith(date)) {
    throw new InvalidArgumentError(
      "It must be a date such as 2026, 2026-01-31 or 2026-01-31T12:00, a consensus timestamp or now.",
    );
  }
  if (clock) return [first, first];
  const next = new Date(first);
  if (day) next.setUTCDate(next.getUTCDate() + 1);
  else next.setUTCMonth(next.getUTCMonth() + (month ? 1 : 12));
  return [first, new Date(next.getTime() - 1)];
}

export const earliestTime = (text: string): Time => readPeriod(text)[0];

export const latestTime = (text: string): Time => readPeriod(text)[1];
