import type { proto } from "#proto";
import { topicId } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { SECOND } from "../../protocol/time.js";
import { validAutoRenewPeriod, validMemo } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { readTopicFees } from "./custom-fees.js";
import { checkExemptKeys, consentingRenewer, validExemptKeys, validKey } from "./rules.js";
import { FIRST_RUNNING_HASH } from "./running-hash.js";

export const createTopic: TransactionHandler<proto.IConsensusCreateTopicTransactionBody> = {
  check: (body) => checkExemptKeys(body.feeExemptKeyList),

  apply(operation, body) {
    const { ledger, authority, now } = operation;
    const adminKey = body.adminKey ? validKey(body.adminKey) : undefined;
    if (adminKey) authority.require(adminKey, "the admin key");
    const autoRenewAccount = body.autoRenewAccount
      ? consentingRenewer(operation, body.autoRenewAccount)
      : undefined;
    const autoRenewPeriod = validAutoRenewPeriod(toBigInt(body.autoRenewPeriod?.seconds));
    const { number } = ledger.topics.put({
      adminKey,
      submitKey: body.submitKey ? validKey(body.submitKey) : undefined,
      feeScheduleKey: body.feeScheduleKey
        ? validKey(body.feeScheduleKey, "INVALID_CUSTOM_FEE_SCHEDULE_KEY")
        : undefined,
      feeExemptKeys: validExemptKeys(body.feeExemptKeyList ?? []),
      customFees: readTopicFees(ledger, body.customFees ?? []),
      memo: validMemo(body.memo),
      autoRenewAccount,
      autoRenewPeriod,
      expiry: now / SECOND + autoRenewPeriod,
      sequenceNumber: 0n,
      runningHash: FIRST_RUNNING_HASH,
      deleted: false,
      createdAt: now,
      modifiedAt: now,
      feesSetAt: now,
      number: ledger.takeEntityNumber(),
    });
    return { entity: number, receipt: { topicID: topicId(number) } };
  },
};
