// Rules for the fields that several kinds of entity share.
import type { proto } from "#proto";
import { UNLIMITED_ASSOCIATIONS } from "../ledger/accounts.js";
import { slotsInUse } from "../ledger/holdings.js";
import type { Ledger } from "../ledger/ledger.js";
import type { EntityNumber } from "../protocol/ids.js";
import { utf8 } from "../protocol/bytes.js";
import { toBigInt, toLong } from "../protocol/numbers.js";
import { ensure, type Status } from "../protocol/status.js";
import { type Instant, SECOND } from "../protocol/time.js";

const MAX_MEMO_BYTES = 100;
const MIN_AUTO_RENEW_PERIOD = 2_592_000n;
const MAX_AUTO_RENEW_PERIOD = 8_000_001n;
const MAX_LIFETIME = 8_000_001n;
const MAX_AUTOMATIC_ASSOCIATIONS = 5000;

export function validMemo(memo: string | null | undefined): string {
  const text = memo ?? "";
  ensure(utf8(text).length <= MAX_MEMO_BYTES, "MEMO_TOO_LONG");
  ensure(!text.includes("\0"), "INVALID_ZERO_BYTE_IN_STRING");
  return text;
}

export function validAutoRenewPeriod(
  seconds: bigint,
  otherwise: Status = "AUTORENEW_DURATION_NOT_IN_RANGE",
): bigint {
  ensure(seconds >= MIN_AUTO_RENEW_PERIOD && seconds <= MAX_AUTO_RENEW_PERIOD, otherwise);
  return seconds;
}

export function validRenewal(period: proto.IDuration | null | undefined): bigint {
  const seconds = toBigInt(period?.seconds);
  ensure(seconds > 0n, "INVALID_RENEWAL_PERIOD");
  return validAutoRenewPeriod(seconds);
}

export function validExpiry(
  time: proto.ITimestamp | null | undefined,
  now: Instant,
  otherwise: Status,
): bigint {
  const expiry = toBigInt(time?.seconds);
  const lifetime = expiry - now / SECOND;
  ensure(lifetime > 0n && lifetime <= MAX_LIFETIME, otherwise);
  return expiry;
}

/**
 * Shifts a past expiry by the clock's offset. SDKs set a new entity's expiry by their own clock, which
 * `increaseTime` may have left far behind.
 */
export function inLedgerTime(
  time: proto.ITimestamp | null | undefined,
  { ledger, now }: { ledger: Ledger; now: Instant },
): proto.ITimestamp | null | undefined {
  const seconds = toBigInt(time?.seconds);
  return time && seconds <= now / SECOND
    ? { seconds: toLong(seconds + ledger.head.clockOffset / SECOND) }
    : time;
}

export function extendedExpiry(entity: { expiry: bigint }, time: proto.ITimestamp, now: Instant): bigint {
  const expiry = validExpiry(time, now, "INVALID_EXPIRATION_TIME");
  ensure(expiry >= entity.expiry, "EXPIRATION_REDUCTION_NOT_ALLOWED");
  return expiry;
}

export function validAssociationLimit(
  limit: number | null | undefined,
  whenTooHigh: Status = "REQUESTED_NUM_AUTOMATIC_ASSOCIATIONS_EXCEEDS_ASSOCIATION_LIMIT",
): number {
  const slots = limit ?? 0;
  ensure(slots >= UNLIMITED_ASSOCIATIONS, "INVALID_MAX_AUTO_ASSOCIATIONS");
  ensure(slots <= MAX_AUTOMATIC_ASSOCIATIONS, whenTooHigh);
  return slots;
}

export function updatedAssociationLimit(
  ledger: Ledger,
  account: EntityNumber,
  limit: number | null | undefined,
): number {
  const slots = validAssociationLimit(limit);
  ensure(
    slots === UNLIMITED_ASSOCIATIONS || slots >= slotsInUse(ledger, account),
    "EXISTING_AUTOMATIC_ASSOCIATIONS_EXCEED_GIVEN_LIMIT",
  );
  return slots;
}

export function ensureDistinct(values: readonly unknown[], otherwise: Status): void {
  ensure(new Set(values).size === values.length, otherwise);
}
