import type { proto } from "#proto";
import { toBigInt, toLong } from "./numbers.js";

/** Nanoseconds since 1970. */
export type Instant = bigint;
export type Clock = () => Instant;

export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;

export const systemClock: Clock = () => BigInt(Date.now()) * MILLISECOND;

/** Nanoseconds since some fixed moment. Unlike the system's clock it never steps, so durations are measured by it. */
export const monotonicTime = (): bigint => BigInt(Math.round(performance.now() * Number(MILLISECOND)));

export function toInstant({ seconds, nanos }: proto.ITimestamp): Instant {
  return toBigInt(seconds) * SECOND + BigInt(nanos ?? 0);
}

export function toTimestamp(instant: Instant): proto.ITimestamp {
  return { seconds: toLong(instant / SECOND), nanos: Number(instant % SECOND) };
}

/** Writes an instant as the mirror node does: `1700000000.000000123`. */
export function formatInstant(instant: Instant): string {
  return `${instant / SECOND}.${String(instant % SECOND).padStart(9, "0")}`;
}
