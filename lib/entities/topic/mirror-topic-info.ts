import { TopicInfo } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import type { MirrorKey } from "../../mirror/look-ups.js";
import type { MirrorClient, MirrorInteger } from "../../mirror/mirror-client.js";
import { newestChunk } from "../../mirror/topic-chunks.js";
import { protoAccountId } from "../../sdk/proto-ids.js";
import {
  accountOrNone,
  longOf,
  type Maybe,
  protoKey,
  protoTokenId,
} from "../../client/queries/mirror-values.js";

interface MirrorTopic {
  admin_key: Maybe<MirrorKey>;
  submit_key: Maybe<MirrorKey>;
  fee_schedule_key: Maybe<MirrorKey>;
  fee_exempt_key_list?: MirrorKey[];
  auto_renew_account: Maybe<string>;
  auto_renew_period: Maybe<MirrorInteger>;
  custom_fees?: {
    fixed_fees?: {
      amount: MirrorInteger;
      collector_account_id: string;
      denominating_token_id: Maybe<string>;
    }[];
  };
  deleted: Maybe<boolean>;
  memo: string;
}

const RUNNING_HASH_BYTES = 48;

export function findTopic(mirror: MirrorClient, id: string): Promise<MirrorTopic | undefined> {
  return mirror.get<MirrorTopic>(`/api/v1/topics/${id}`);
}

/** Builds the answer of a `TopicInfoQuery` from the mirror, which tells neither the expiry nor the ledger id. */
export async function topicInfoOnMirror(mirror: MirrorClient, id: string): Promise<TopicInfo | undefined> {
  const topic = await findTopic(mirror, id);
  if (!topic || topic.deleted) return undefined;
  const newest = await newestChunk(mirror, id);
  const { shardNum, realmNum, accountNum: topicNum } = protoAccountId(id);
  const topicInfo = {
    memo: topic.memo,
    runningHash: newest?.runningHash ?? new Uint8Array(RUNNING_HASH_BYTES),
    sequenceNumber: longOf(newest?.sequenceNumber),
    adminKey: protoKey(topic.admin_key),
    submitKey: protoKey(topic.submit_key),
    feeScheduleKey: protoKey(topic.fee_schedule_key),
    feeExemptKeyList: topic.fee_exempt_key_list?.flatMap((key) => protoKey(key) ?? []),
    autoRenewAccount: accountOrNone(topic.auto_renew_account),
    autoRenewPeriod: { seconds: longOf(topic.auto_renew_period) },
    customFees: topic.custom_fees?.fixed_fees?.map(({ denominating_token_id: token, ...fee }) => ({
      fixedFee: { amount: longOf(fee.amount), denominatingTokenId: token ? protoTokenId(token) : null },
      feeCollectorAccountId: protoAccountId(fee.collector_account_id),
    })),
  };
  const response = { topicID: { shardNum, realmNum, topicNum }, topicInfo };
  return TopicInfo.fromBytes(proto.ConsensusGetTopicInfoResponse.encode(response).finish());
}
