import type { proto } from "@hiero-ledger/proto";
import type { Handled } from "../consensus/handle.js";
import { NO_BYTES } from "../protocol/bytes.js";
import type { EntityNumber } from "../protocol/ids.js";
import { toBigInt } from "../protocol/numbers.js";
import type { Instant } from "../protocol/time.js";
import { append } from "./log-index.js";

export interface TopicMessage {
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
  readonly #byTopic = new Map<EntityNumber, TopicMessage[]>();
  readonly #byTime = new Map<Instant, TopicMessage>();

  add({ body, status, entity, receipt, payer, consensusAt }: Handled): void {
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

  /** In order, so that message N is at N - 1. */
  of(topic: EntityNumber): readonly TopicMessage[] {
    return this.#byTopic.get(topic) ?? [];
  }

  at(consensusAt: Instant): TopicMessage | undefined {
    return this.#byTime.get(consensusAt);
  }
}
