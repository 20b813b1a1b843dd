import type { proto } from "#proto";
import type { EntityNumber } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import { type Instant, SECOND } from "../protocol/time.js";

/** A signature on a transaction that created or signed a schedule, whether or not the schedule needed it. */
export interface ScheduleSignature {
  at: Instant;
  prefix: Uint8Array;
  signature: Uint8Array;
  type: "ED25519" | "ECDSA_SECP256K1" | "UNKNOWN";
}

/** A schedule's row stays after its expiry, because the mirror still shows it. A node no longer finds it then. */
export interface Schedule {
  number: EntityNumber;
  creator: EntityNumber;
  /** The valid start of the transaction that created the schedule. The scheduled transaction shares that id. */
  validStart: Instant;
  /** The nonce in the scheduled transaction's id. Only a schedule that a contract call made has one. */
  nonce?: number;
  createdAt: Instant;
  payer: EntityNumber;
  /** An encoded `SchedulableTransactionBody`. */
  transaction: Uint8Array;
  /** A hash that is equal for schedules that Hedera treats as identical. */
  fingerprint: string;
  memo: string;
  adminKey?: Key;
  /** The last second in which the schedule is valid. */
  expiry: bigint;
  /** The expiry as its creator gave it, if at all. */
  requestedExpiry?: proto.ITimestamp;
  waitsForExpiry: boolean;
  /** The public keys that have signed, among those that its transaction needs, and every contract that has. */
  signatories: Key[];
  signatures: ScheduleSignature[];
  /**
   * When the scheduled transaction is to run. It is absent while signatures are missing, and once the
   * schedule has run or been deleted.
   */
  dueAt?: Instant;
  /** Whether it was set off by a transaction that had already scheduled a call, and so may schedule nothing. */
  mayNotSchedule?: boolean;
  executedAt?: Instant;
  deletedAt?: Instant;
}

export function hasExpired({ expiry }: Schedule, now: Instant): boolean {
  return now / SECOND > expiry;
}

/** The only group in the index `Ledger.schedulesToRun`. */
export const TO_RUN = "toRun";
