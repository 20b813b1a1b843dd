/** Nanoseconds since 1970. */
export type Instant = bigint;

export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;

/** One answer of a mirror may come from a replica that is up to this far behind the one before. */
export const REPLICA_LAG = 60n * SECOND;

/** Reads the mirror's `1700000000.000000123`, and gives nothing for anything else. */
export function parseTimestamp(text: unknown): Instant | undefined {
  const [, seconds, nanos = ""] =
    (typeof text === "string" && /^(\d{1,10})(?:\.(\d{1,9}))?$/.exec(text)) || [];
  return seconds === undefined ? undefined : BigInt(seconds) * SECOND + BigInt(nanos.padEnd(9, "0"));
}

export function formatTimestamp(instant: Instant): string {
  return `${instant / SECOND}.${String(instant % SECOND).padStart(9, "0")}`;
}
