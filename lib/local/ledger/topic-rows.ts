import type { EntityNumber } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";
import type { Price } from "./token-rows.js";

/** What a message costs its payer (HIP-991). */
export interface TopicFee extends Price {
  collector: EntityNumber;
}

/** Its messages are not state: only the mirror keeps them. Periods and expiries are seconds. */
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
