import type { proto } from "#proto";
import { NO_BYTES } from "../../protocol/bytes.js";
import { entityNumber, type EntityNumber } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { toInstant } from "../../protocol/time.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { chargeTopicFees, checkLimits } from "./custom-fees.js";
import { checkNamesTopic, namedTopic } from "./rules.js";
import { nextRunningHash, RUNNING_HASH_VERSION } from "./running-hash.js";

const MAX_MESSAGE_BYTES = 1024;

function accountIn(id: proto.ITransactionID | null | undefined): EntityNumber {
  return entityNumber(id?.accountID, id?.accountID?.accountNum);
}

/** Gives the account in the transaction's id. For a scheduled message it is the schedule's creator, whoever pays. */
function senderOf({ transaction, payer }: Operation): EntityNumber {
  return transaction?.transactionID ? accountIn(transaction.transactionID) : payer;
}

/** Every chunk names the first chunk's transaction, and must come from the same account. */
function checkChunk(operation: Operation, chunk: proto.IConsensusMessageChunkInfo): void {
  const [number, total, initial] = [chunk.number ?? 0, chunk.total ?? 0, chunk.initialTransactionID];
  ensure(number >= 1 && number <= total, "INVALID_CHUNK_NUMBER");
  ensure(initial && accountIn(initial) === senderOf(operation), "INVALID_CHUNK_TRANSACTION_ID");
  if (number > 1) return;
  const own = operation.transaction?.transactionID;
  const isOwnId =
    toInstant(initial.transactionValidStart ?? {}) === operation.validStart &&
    Boolean(initial.scheduled) === Boolean(own?.scheduled) &&
    (initial.nonce ?? 0) === (own?.nonce ?? 0);
  ensure(isOwnId, "INVALID_CHUNK_TRANSACTION_ID");
}

export const submitMessage: TransactionHandler<proto.IConsensusSubmitMessageTransactionBody> = {
  check(body) {
    checkNamesTopic(body);
    ensure(body.message?.length, "INVALID_TOPIC_MESSAGE");
  },

  apply(operation, body) {
    const { ledger, authority, now } = operation;
    checkLimits(operation.transaction?.maxCustomFees ?? []);
    const topic = namedTopic(operation, body);
    if (topic.submitKey) authority.require(topic.submitKey, "the topic's submit key");
    const message = body.message ?? NO_BYTES;
    ensure(message.length <= MAX_MESSAGE_BYTES, "MESSAGE_SIZE_TOO_LARGE");
    if (body.chunkInfo) checkChunk(operation, body.chunkInfo);
    const fees = chargeTopicFees(operation, topic);

    const sequenceNumber = topic.sequenceNumber + 1n;
    const runningHash = nextRunningHash(topic.runningHash, {
      payer: senderOf(operation),
      topic: topic.number,
      consensusAt: now,
      sequenceNumber,
      message,
    });
    ledger.topics.put({ ...topic, sequenceNumber, runningHash });
    return {
      ...fees,
      entity: topic.number,
      receipt: {
        topicSequenceNumber: toLong(sequenceNumber),
        topicRunningHash: runningHash,
        topicRunningHashVersion: toLong(RUNNING_HASH_VERSION),
      },
    };
  },
};
