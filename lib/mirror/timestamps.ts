/** A point in time, in nanoseconds since 1970. */
export type Instant = bigint;

export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;

/** A mirror has several replicas, so an answer may be up to this much older than the answer before it. */
export const REPLICA_LAG = 60n * SECOND;

/** Reads a mirror's timestamp, such as `1700000000.000000123`, and gives `undefined` for anything else. */
export function parseTimestamp(text: unknown): Instant | undefined {
  const [, seconds, nanos = ""] =
    (typeof text === "string" && /^(\d{1,10})(?:\.(\d{1,9}))?$/.exec(text)) || [];
  return seconds === undefined ? undefined : BigInt(seconds) * SECOND + BigInt(nanos.padEnd(9, "0"));
}

export function formatTimestamp(instant: Instant): string {
  return `${instant / SECOND}.${String(instant % SECOND).padStart(9, "0")}`;
}
