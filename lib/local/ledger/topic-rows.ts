import type { EntityNumber } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";
import type { Price } from "./token-rows.js";

/** What a message costs its payer (HIP-991). */
export interface TopicFee extends Price {
  collector: EntityNumber;
}

/** A topic, without its messages, which only the mirror keeps. Periods and expiries are in seconds. */
export interface Topic {
  number: EntityNumber;
  memo: string;
  adminKey?: Key;
  submitKey?: Key;
  feeScheduleKey?: Key;
  feeExemptKeys: Key[];
  customFees: TopicFee[];
  autoRenewAccount?: EntityNumber;
  autoRenewPeriod: bigint;
  expiry: bigint;
  sequenceNumber: bigint;
  runningHash: Uint8Array;
  deleted: boolean;
  createdAt: Instant;
  modifiedAt: Instant;
  feesSetAt: Instant;
}
