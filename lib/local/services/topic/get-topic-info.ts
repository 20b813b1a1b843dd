import type { proto } from "#proto";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { accountId, topicId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import type { QueryHandler } from "../handler.js";
import { priceMessage } from "../token/custom-fees.js";
import { namedTopic } from "./rules.js";

export const getTopicInfo: QueryHandler<
  proto.IConsensusGetTopicInfoQuery,
  proto.IConsensusGetTopicInfoResponse
> = {
  check: namedTopic,

  answer(context, query) {
    const topic = namedTopic(context, query);
    const { memo, runningHash, adminKey, submitKey, feeScheduleKey, autoRenewAccount } = topic;
    return {
      topicID: topicId(topic.number),
      topicInfo: {
        ...{ memo, runningHash, adminKey, submitKey, feeScheduleKey },
        sequenceNumber: toLong(topic.sequenceNumber),
        expirationTime: { seconds: toLong(topic.expiry) },
        autoRenewPeriod: { seconds: toLong(topic.autoRenewPeriod) },
        autoRenewAccount: autoRenewAccount === undefined ? null : accountId(autoRenewAccount),
        feeExemptKeyList: topic.feeExemptKeys,
        customFees: topic.customFees.map((fee) => ({
          fixedFee: priceMessage(fee),
          feeCollectorAccountId: accountId(fee.collector),
        })),
        ledgerId: LEDGER_ID,
      },
    };
  },
};
