import { decodeBase64 } from "ethers/utils";
import { NetworkError } from "../core/errors.js";
import type { MirrorClient, MirrorInteger } from "./mirror-client.js";
import { formatTimestamp, type Instant, parseTimestamp } from "./timestamps.js";

interface MirrorTopicMessage {
  chunk_info?: {
    initial_transaction_id?: { account_id: string; transaction_valid_start: string } | null;
    number: number;
    total: number;
  } | null;
  consensus_timestamp: string;
  message: string;
  payer_account_id: string;
  running_hash: string;
  sequence_number: MirrorInteger;
}

/** What one transaction put on a topic: a whole message, or a part of one. */
export interface TopicChunk {
  at: Instant;
  sequenceNumber: bigint;
  runningHash: Uint8Array;
  payer: string;
  contents: Uint8Array;
  /**
   * Which part of a longer message this is. It is absent for a whole message. All parts of a message have the same
   * `group`, and none reached consensus before `since`.
   */
  part?: { group: string; since: Instant; number: number; total: number };
}

const PAGE_SIZE = 100;

function partOf({ chunk_info: info, payer_account_id: payer }: MirrorTopicMessage): TopicChunk["part"] {
  const id = info?.initial_transaction_id;
  const since = parseTimestamp(id?.transaction_valid_start);
  if (!info || !id || since === undefined || info.total <= 1) return undefined;
  const { number, total } = info;
  return { group: [payer, id.account_id, since, total].join(" "), since, number, total };
}

function readChunk(mirror: MirrorClient, json: MirrorTopicMessage): TopicChunk {
  try {
    const at = parseTimestamp(json.consensus_timestamp);
    if (at === undefined) throw new TypeError("It has no consensus timestamp.");
    return {
      at,
      sequenceNumber: BigInt(json.sequence_number),
      runningHash: decodeBase64(json.running_hash),
      payer: json.payer_account_id,
      contents: decodeBase64(json.message),
      part: partOf(json),
    };
  } catch (cause) {
    throw new NetworkError(`The mirror ${mirror.label} gave a malformed topic message.`, {
      code: "BAD_RESPONSE",
      cause,
    });
  }
}

/** Yields a topic's chunks oldest first, from `from` to `to` and including both. */
export async function* chunksOf(
  mirror: MirrorClient,
  topicId: string,
  from: Instant,
  to?: Instant,
): AsyncGenerator<TopicChunk> {
  const until = to === undefined ? "" : `&timestamp=lte:${formatTimestamp(to)}`;
  const query = `order=asc&limit=${PAGE_SIZE}&timestamp=gte:${formatTimestamp(from)}${until}`;
  const path = `/api/v1/topics/${topicId}/messages?${query}`;
  for await (const json of mirror.list<MirrorTopicMessage>(path, "messages")) yield readChunk(mirror, json);
}

export async function newestChunk(mirror: MirrorClient, topicId: string): Promise<TopicChunk | undefined> {
  const path = `/api/v1/topics/${topicId}/messages?order=desc&limit=1`;
  for await (const json of mirror.list<MirrorTopicMessage>(path, "messages")) return readChunk(mirror, json);
  return undefined;
}

export async function chunkAt(mirror: MirrorClient, at: Instant): Promise<TopicChunk | undefined> {
  const json = await mirror.get<MirrorTopicMessage>(`/api/v1/topics/messages/${formatTimestamp(at)}`);
  return json && readChunk(mirror, json);
}
