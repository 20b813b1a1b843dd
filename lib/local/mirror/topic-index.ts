import type { proto } from "#proto";
import type { HandledTransaction } from "../consensus/handle.js";
import { NO_BYTES } from "../protocol/bytes.js";
import type { EntityNumber } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";
import type { Instant } from "../protocol/time.js";
import { append } from "./log-index.js";

export interface IndexedMessage {
  topic: EntityNumber;
  payer: EntityNumber;
  consensusAt: Instant;
  sequenceNumber: bigint;
  runningHash: Uint8Array;
  message: Uint8Array;
  chunkInfo?: proto.IConsensusMessageChunkInfo | null;
}

/** Every topic message so far. */
export class TopicIndex {
  readonly #byTopic = new Map<EntityNumber, IndexedMessage[]>();
  readonly #byTime = new Map<Instant, IndexedMessage>();

  add({ body, status, entity, receipt, payer, consensusAt }: HandledTransaction): void {
    const submitted = body.consensusSubmitMessage;
    if (!submitted || status !== "SUCCESS" || entity === undefined || !receipt?.topicRunningHash) return;
    const message = {
      topic: entity,
      payer,
      consensusAt,
      sequenceNumber: toBigInt(receipt.topicSequenceNumber),
      runningHash: receipt.topicRunningHash,
      message: submitted.message ?? NO_BYTES,
      chunkInfo: submitted.chunkInfo,
    };
    append(this.#byTopic, entity, message);
    this.#byTime.set(consensusAt, message);
  }

  /** Gives a topic's messages in order, so that message N is at index N - 1. */
  of(topic: EntityNumber): readonly IndexedMessage[] {
    return this.#byTopic.get(topic) ?? [];
  }

  at(consensusAt: Instant): IndexedMessage | undefined {
    return this.#byTime.get(consensusAt);
  }
}
