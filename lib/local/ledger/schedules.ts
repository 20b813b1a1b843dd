import type { proto } from "@hiero-ledger/proto";
import type { EntityNumber } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";

/** A signature on a transaction that created or signed a schedule, whether or not the schedule needed it. */
export interface ScheduleSignature {
  at: Instant;
  prefix: Uint8Array;
  signature: Uint8Array;
  type: "ED25519" | "ECDSA_SECP256K1" | "UNKNOWN";
}

/** The row outlives its expiry for the mirror's sake. A node no longer finds it then. */
export interface Schedule {
  number: EntityNumber;
  creator: EntityNumber;
  /** Of the transaction that created it, whose id the scheduled one shares. */
  validStart: Instant;
  createdAt: Instant;
  payer: EntityNumber;
  /** An encoded `SchedulableTransactionBody`. */
  transaction: Uint8Array;
  /** Equal for schedules that Hedera takes for identical. */
  fingerprint: string;
  memo: string;
  adminKey?: Key;
  /** Its last second. */
  expiry: bigint;
  /** The expiry as its creator gave it, if at all. */
  requestedExpiry?: proto.ITimestamp;
  waitsForExpiry: boolean;
  /** The single keys that have signed, among those that its transaction needs. */
  signatories: Key[];
  signatures: ScheduleSignature[];
  /** When its transaction is to run. Absent while that depends on signatures, and once it is resolved. */
  dueAt?: Instant;
  executedAt?: Instant;
  deletedAt?: Instant;
}

/** The one group of `Ledger.schedulesToRun`. */
export const TO_RUN = "toRun";
