import { com } from "@hiero-ledger/proto";
import { RUNNING_HASH_VERSION } from "../services/topic/running-hash.js";
import { entityNumber } from "../protocol/ids.js";
import { toBigInt, toLong } from "../protocol/numbers.js";
import { decodeOr, ensure } from "../protocol/status.js";
import { type Instant, toInstant, toTimestamp } from "../protocol/time.js";
import type { MirrorView } from "./mirror.js";
import { firstWhere } from "./paging.js";
import type { TopicMessage } from "./topic-index.js";

const { ConsensusTopicQuery, ConsensusTopicResponse } = com.hedera.mirror.api.proto;

/** The most messages that are encoded in one turn of the mirror. */
const BATCH = 500;

interface StreamStep {
  messages: Uint8Array[];
  /** `behind` where more is ready at once, `waiting` where more may come. */
  state: "behind" | "waiting" | "ended" | "no topic";
}

function encode({ consensusAt, sequenceNumber, message, runningHash, chunkInfo }: TopicMessage): Uint8Array {
  return ConsensusTopicResponse.encode({
    ...{ message, runningHash, chunkInfo },
    consensusTimestamp: toTimestamp(consensusAt),
    sequenceNumber: toLong(sequenceNumber),
    runningHashVersion: toLong(RUNNING_HASH_VERSION),
  }).finish();
}

/** Reads a `subscribeTopic` request. Each call of what it gives takes the stream one step further. */
export function followTopic(request: Uint8Array): (view: MirrorView) => StreamStep {
  const query = decodeOr(ConsensusTopicQuery, request, "BAD_ENCODING");
  ensure(query.topicID, "INVALID_TOPIC_ID");
  const topic = entityNumber(query.topicID, query.topicID.topicNum);
  const start = query.consensusStartTime ? toInstant(query.consensusStartTime) : undefined;
  const end = query.consensusEndTime ? toInstant(query.consensusEndTime) : undefined;
  const limit = toBigInt(query.limit);
  ensure(limit >= 0n && (end === undefined || end > (start ?? 0n)), "INVALID_QUERY_RANGE");

  let left = Number(limit) || Infinity;
  /** The times of the topic's messages that were sent or passed over. */
  let passed: Instant[] | undefined;

  return ({ ledger, history, now }) => {
    if (!ledger.topics.get(topic)) return { messages: [], state: "no topic" };
    const all = history.topics.of(topic);
    // With no start time, the stream begins with what is new.
    passed ??= start === undefined ? all.map(({ consensusAt }) => consensusAt) : [];
    // A restore takes messages back, and those that take their numbers are new.
    while (passed.length > 0 && all[passed.length - 1]?.consensusAt !== passed.at(-1)) passed.pop();

    const from = Math.max(
      passed.length,
      firstWhere(all, ({ consensusAt }) => consensusAt >= (start ?? 0n)),
    );
    const until = firstWhere(all, ({ consensusAt }) => end !== undefined && consensusAt >= end);
    const batch = all.slice(from, Math.min(until, from + Math.min(left, BATCH)));
    for (const { consensusAt } of all.slice(passed.length, from + batch.length)) passed.push(consensusAt);
    left -= batch.length;

    const messages = batch.map(encode);
    if (left > 0 && passed.length < until) return { messages, state: "behind" };
    const isOver = left === 0 || until < all.length || (end !== undefined && now >= end);
    return { messages, state: isOver ? "ended" : "waiting" };
  };
}
