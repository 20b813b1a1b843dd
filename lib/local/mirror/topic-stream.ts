import { com } from "#proto";
import { RUNNING_HASH_VERSION } from "../services/topic/running-hash.js";
import { entityNumber } from "../protocol/ids.js";
import { toBigInt, toLong } from "../protocol/numbers.js";
import { decodeOr, ensure } from "../protocol/status.js";
import { type Instant, toInstant, toTimestamp } from "../protocol/time.js";
import type { MirrorView } from "./mirror.js";
import { firstWhere } from "./sequence.js";
import type { IndexedMessage } from "./topic-index.js";

const { ConsensusTopicQuery, ConsensusTopicResponse } = com.hedera.mirror.api.proto;

/** The most messages that are encoded in one step, during which the mirror answers nothing else. */
const MAX_MESSAGES_PER_STEP = 500;

interface StreamStep {
  messages: Uint8Array[];
  /** It is `behind` where more messages are ready now, and `waiting` where more may come later. */
  state: "behind" | "waiting" | "ended" | "no topic";
}

function encode({
  consensusAt,
  sequenceNumber,
  message,
  runningHash,
  chunkInfo,
}: IndexedMessage): Uint8Array {
  return ConsensusTopicResponse.encode({
    ...{ message, runningHash, chunkInfo },
    consensusTimestamp: toTimestamp(consensusAt),
    sequenceNumber: toLong(sequenceNumber),
    runningHashVersion: toLong(RUNNING_HASH_VERSION),
  }).finish();
}

/** Reads a `subscribeTopic` request, and gives a function that returns the stream's next messages on each call. */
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
    // A restore removes messages. Later ones then reuse their sequence numbers, and must be sent too.
    while (passed.length > 0 && all[passed.length - 1]?.consensusAt !== passed.at(-1)) passed.pop();

    const from = Math.max(
      passed.length,
      firstWhere(all, ({ consensusAt }) => consensusAt >= (start ?? 0n)),
    );
    const until = firstWhere(all, ({ consensusAt }) => end !== undefined && consensusAt >= end);
    const batch = all.slice(from, Math.min(until, from + Math.min(left, MAX_MESSAGES_PER_STEP)));
    for (const { consensusAt } of all.slice(passed.length, from + batch.length)) passed.push(consensusAt);
    left -= batch.length;

    const messages = batch.map(encode);
    if (left > 0 && passed.length < until) return { messages, state: "behind" };
    const isOver = left === 0 || until < all.length || (end !== undefined && now >= end);
    return { messages, state: isOver ? "ended" : "waiting" };
  };
}
