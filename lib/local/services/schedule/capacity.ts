// The seconds that a schedule may name as its expiry, and how much work each of them holds.
import { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import type { Schedule } from "../../ledger/schedules.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import type { Status } from "../../protocol/status.js";
import { type Instant, SECOND } from "../../protocol/time.js";

const MAX_LIFETIME_SECONDS = 5_356_800n;
const MAX_SCHEDULES_PER_SECOND = 100;
const MAX_GAS_PER_SECOND = 15_000_000n;
/** No throttle applies to the payers up to this one, and they use none up. */
const LAST_EXEMPT_PAYER: EntityNumber = 100;

/** Why a schedule that is made at `now` cannot expire at `expiry`, if it cannot. */
export function expiryFault(expiry: bigint, now: Instant): Status | undefined {
  const second = now / SECOND;
  if (expiry <= second) return "SCHEDULE_EXPIRATION_TIME_MUST_BE_HIGHER_THAN_CONSENSUS_TIME";
  return expiry > second + MAX_LIFETIME_SECONDS ? "SCHEDULE_EXPIRATION_TIME_TOO_FAR_IN_FUTURE" : undefined;
}

export function gasLimitOf({ transaction }: Schedule): bigint {
  const { contractCall, contractCreateInstance } = proto.SchedulableTransactionBody.decode(transaction);
  return toBigInt((contractCall ?? contractCreateInstance)?.gas);
}

/**
 * Whether a second has room for one more schedule. A schedule keeps its room even once it has run or was deleted.
 * Only those that named their expiry count. The default one follows from the time of creation, and this network can
 * create more in a second than Hedera would let through.
 */
export function hasRoom(ledger: Ledger, expiry: bigint, payer: EntityNumber, gasLimit: bigint): boolean {
  if (payer <= LAST_EXEMPT_PAYER) return true;
  const booked = ledger.schedulesByExpiry
    .of(Number(expiry))
    .filter((schedule) => schedule.requestedExpiry && schedule.payer > LAST_EXEMPT_PAYER);
  const gas = booked.reduce((sum, schedule) => sum + gasLimitOf(schedule), gasLimit);
  return booked.length < MAX_SCHEDULES_PER_SECOND && gas <= MAX_GAS_PER_SECOND;
}
