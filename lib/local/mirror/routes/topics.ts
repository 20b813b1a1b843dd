import type { proto } from "#proto";
import { RUNNING_HASH_VERSION } from "../../services/topic/running-hash.js";
import { toBase64 } from "../../protocol/bytes.js";
import { entityNumber, type EntityNumber, formatEntity } from "../../protocol/ids.js";
import { formatInstant, toInstant } from "../../protocol/time.js";
import { integerColumn, timestampColumn } from "../columns.js";
import { invalidParameter, notFound } from "../http-error.js";
import { currencyJson, entityJson, keyJson } from "../json.js";
import { conditionsOn, meets, pageOfSorted } from "../paging.js";
import { parseEntity } from "../parameters.js";
import type { Route, RouteRequest } from "../route.js";
import { firstWhere } from "../sequence.js";
import type { IndexedMessage } from "../topic-index.js";

const BY_TIME = timestampColumn<IndexedMessage>((message) => message.consensusAt);
const BY_SEQUENCE = integerColumn<IndexedMessage>("sequencenumber", (message) => message.sequenceNumber);

function topicNumberIn(text: string): EntityNumber {
  const entity = parseEntity(text, "topicId");
  return typeof entity === "number" ? entity : invalidParameter("topicId");
}

function chunkJson({ initialTransactionID: id, number, total }: proto.IConsensusMessageChunkInfo): object {
  return {
    initial_transaction_id: {
      account_id: formatEntity(entityNumber(id?.accountID, id?.accountID?.accountNum)),
      nonce: id?.nonce ?? 0,
      scheduled: id?.scheduled ?? false,
      transaction_valid_start: formatInstant(toInstant(id?.transactionValidStart ?? {})),
    },
    number,
    total,
  };
}

function messageJson(message: IndexedMessage, asText = false): object {
  return {
    chunk_info: message.chunkInfo ? chunkJson(message.chunkInfo) : null,
    consensus_timestamp: formatInstant(message.consensusAt),
    message: asText ? new TextDecoder().decode(message.message) : toBase64(message.message),
    payer_account_id: formatEntity(message.payer),
    running_hash: toBase64(message.runningHash),
    running_hash_version: RUNNING_HASH_VERSION,
    sequence_number: message.sequenceNumber,
    topic_id: formatEntity(message.topic),
  };
}

export const topicById: Route = {
  method: "GET",
  path: "/topics/:id",

  answer({ ledger }, { id }) {
    const topic = ledger.topics.get(topicNumberIn(id)) ?? notFound();
    return {
      admin_key: keyJson(topic.adminKey),
      auto_renew_account: entityJson(topic.autoRenewAccount),
      auto_renew_period: topic.autoRenewPeriod,
      created_timestamp: formatInstant(topic.createdAt),
      custom_fees: {
        created_timestamp: formatInstant(topic.feesSetAt),
        fixed_fees: topic.customFees.map(({ amount, collector, token }) => ({
          amount,
          collector_account_id: formatEntity(collector),
          denominating_token_id: currencyJson(token),
        })),
      },
      deleted: topic.deleted,
      fee_exempt_key_list: topic.feeExemptKeys.map(keyJson),
      fee_schedule_key: keyJson(topic.feeScheduleKey),
      memo: topic.memo,
      submit_key: keyJson(topic.submitKey),
      timestamp: { from: formatInstant(topic.modifiedAt), to: null },
      topic_id: formatEntity(topic.number),
    };
  },
};

/** Applies the filter on sequence numbers. It comes before paging, which goes by time. */
function withinSequence(request: RouteRequest, all: readonly IndexedMessage[]): readonly IndexedMessage[] {
  const conditions = conditionsOn(request, BY_SEQUENCE);
  if (conditions.length === 0) return all;
  const chosen = conditions.filter(({ operator }) => operator === "eq").map(({ bound }) => Number(bound));
  if (chosen.length > 0)
    return [...new Set(chosen)].sort((a, b) => a - b).flatMap((number) => all[number - 1] ?? []);
  const [lower, upper] = ["gt", "lt"].map((side) =>
    conditions.filter(({ operator }) => operator.startsWith(side)),
  );
  return all.slice(
    firstWhere(all, ({ sequenceNumber }) => meets(lower!, sequenceNumber)),
    firstWhere(all, ({ sequenceNumber }) => !meets(upper!, sequenceNumber)),
  );
}

export const messagesOfTopic: Route = {
  method: "GET",
  path: "/topics/:id/messages",
  parameters: ["encoding", "limit", "order", "sequencenumber", "sequenceNumber", "timestamp"],

  answer({ history }, given) {
    const { sequenceNumber = [], sequencenumber = [], ...others } = given.queries;
    const request = {
      ...given,
      queries: { ...others, sequencenumber: [...sequencenumber, ...sequenceNumber] },
    };
    const { encoding = "base64" } = request.query;
    if (!/^(base64|utf-?8)$/i.test(encoding)) invalidParameter("encoding");
    const conditions = conditionsOn(request, BY_SEQUENCE);
    return pageOfSorted(request, withinSequence(request, history.topics.of(topicNumberIn(request.id))), {
      field: "messages",
      columns: [BY_TIME],
      order: "asc",
      where: (message) => meets(conditions, message.sequenceNumber),
      json: (message) => messageJson(message, /^utf/i.test(encoding)),
    });
  },
};

export const messageBySequence: Route = {
  method: "GET",
  path: "/topics/:id/messages/:part",

  answer({ history }, { id, part }) {
    const messages = history.topics.of(topicNumberIn(id));
    return messageJson(messages[Number(BY_SEQUENCE.parse(part, "sequenceNumber")) - 1] ?? notFound());
  },
};

export const messageByTimestamp: Route = {
  method: "GET",
  path: "/topics/messages/:part",
  answer: ({ history }, { part }) =>
    messageJson(history.topics.at(BY_TIME.parse(part, "timestamp")) ?? notFound()),
};
