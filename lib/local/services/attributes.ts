// Rules for the fields that several kinds of entity share.
import type { proto } from "@hiero-ledger/proto";
import { UNLIMITED_ASSOCIATIONS } from "../ledger/accounts.js";
import { utf8 } from "../wire/bytes.js";
import { toBigInt } from "../wire/numbers.js";
import { ensure, type Status } from "../wire/status.js";
import { type Instant, SECOND } from "../wire/time.js";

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

export function validAutoRenewPeriod(seconds: bigint): bigint {
  ensure(
    seconds >= MIN_AUTO_RENEW_PERIOD && seconds <= MAX_AUTO_RENEW_PERIOD,
    "AUTORENEW_DURATION_NOT_IN_RANGE",
  );
  return seconds;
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

export function validAssociationLimit(limit: number | null | undefined, whenTooHigh: Status): number {
  const slots = limit ?? 0;
  ensure(slots >= UNLIMITED_ASSOCIATIONS, "INVALID_MAX_AUTO_ASSOCIATIONS");
  ensure(slots <= MAX_AUTOMATIC_ASSOCIATIONS, whenTooHigh);
  return slots;
}
