import type { proto } from "#proto";
import { namesNobody } from "../../protocol/ids.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { extendedExpiry, validAutoRenewPeriod, validMemo } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { readTopicFees } from "./custom-fees.js";
import {
  checkExemptKeys,
  checkNamesTopic,
  consentingRenewer,
  keyOrNone,
  namedTopic,
  requireAdmin,
  validExemptKeys,
} from "./rules.js";

type Body = proto.IConsensusUpdateTopicTransactionBody;

const ADMINISTERED = [
  "memo",
  "adminKey",
  "submitKey",
  "autoRenewPeriod",
  "autoRenewAccount",
  "feeScheduleKey",
  "feeExemptKeyList",
  "customFees",
] as const;

/** Whether the update only extends the topic's expiry, which needs no admin key. */
function onlyExtendsLife(body: Body): boolean {
  return Boolean(body.expirationTime) && !ADMINISTERED.some((field) => body[field]);
}

export const updateTopic: TransactionHandler<Body> = {
  check(body) {
    checkNamesTopic(body);
    checkExemptKeys(body.feeExemptKeyList?.keys);
  },

  apply(operation, body) {
    const { ledger, authority, now } = operation;
    const topic = { ...namedTopic(operation, body), modifiedAt: now };
    if (!onlyExtendsLife(body)) requireAdmin(operation, topic);

    if (body.autoRenewAccount) {
      topic.autoRenewAccount = namesNobody(body.autoRenewAccount)
        ? undefined
        : consentingRenewer(operation, body.autoRenewAccount);
    }
    if (body.adminKey) {
      topic.adminKey = keyOrNone(body.adminKey);
      if (topic.adminKey) authority.require(topic.adminKey, "the new admin key");
      else ensure(topic.autoRenewAccount === undefined, "AUTORENEW_ACCOUNT_NOT_ALLOWED");
    }
    if (body.customFees) {
      ensure(topic.feeScheduleKey, "FEE_SCHEDULE_KEY_NOT_SET");
      authority.require(topic.feeScheduleKey, "the topic's fee schedule key");
      topic.customFees = readTopicFees(ledger, body.customFees.fees ?? []);
      topic.feesSetAt = now;
    }
    if (body.feeScheduleKey) {
      ensure(topic.feeScheduleKey, "FEE_SCHEDULE_KEY_CANNOT_BE_UPDATED");
      topic.feeScheduleKey = keyOrNone(body.feeScheduleKey, "INVALID_CUSTOM_FEE_SCHEDULE_KEY");
    }
    if (body.submitKey) topic.submitKey = keyOrNone(body.submitKey);
    if (body.feeExemptKeyList) topic.feeExemptKeys = validExemptKeys(body.feeExemptKeyList.keys ?? []);
    if (body.memo) topic.memo = validMemo(body.memo.value);
    if (body.expirationTime) topic.expiry = extendedExpiry(topic, body.expirationTime, now);
    if (body.autoRenewPeriod)
      topic.autoRenewPeriod = validAutoRenewPeriod(toBigInt(body.autoRenewPeriod.seconds));
    ledger.topics.put(topic);
    return { entity: topic.number };
  },
};
