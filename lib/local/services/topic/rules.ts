import { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import type { Topic } from "../../ledger/topic-rows.js";
import { toHex } from "../../protocol/bytes.js";
import { entityNumber, type EntityNumber } from "../../protocol/ids.js";
import { isValidKey, type Key, removesKey } from "../../protocol/keys.js";
import { ensure, type Status } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { Operation } from "../handler.js";
import { byNumber, requireAccount, signingAccount } from "../signers.js";

const MAX_EXEMPT_KEYS = 10;

interface NamesTopic {
  topicID?: proto.ITopicID | null;
}

export function checkNamesTopic({ topicID }: NamesTopic): void {
  ensure(topicID, "INVALID_TOPIC_ID");
}

/** Finds a topic. A node treats a deleted topic as one that does not exist. */
export function namedTopic({ ledger }: { ledger: Ledger }, { topicID }: NamesTopic): Topic {
  const topic = ledger.topics.get(entityNumber(topicID, topicID?.topicNum));
  ensure(topic && !topic.deleted, "INVALID_TOPIC_ID");
  return topic;
}

export function requireAdmin({ authority }: Operation, { adminKey }: Topic): void {
  ensure(adminKey, "UNAUTHORIZED", "the topic has no admin key");
  authority.require(adminKey, "the topic's admin key");
}

export function validKey(key: Key, otherwise: Status = "BAD_ENCODING"): Key {
  ensure(isValidKey(key), otherwise);
  return key;
}

/** Gives the key that an update sets, or nothing if the update removes the key. */
export function keyOrNone(key: Key, otherwise?: Status): Key | undefined {
  return removesKey(key) ? undefined : validKey(key, otherwise);
}

export function checkExemptKeys(keys: readonly Key[] | null | undefined): void {
  const encoded = (keys ?? []).map((key) => toHex(proto.Key.encode(key).finish()));
  ensureDistinct(encoded, "FEE_EXEMPT_KEY_LIST_CONTAINS_DUPLICATED_KEYS");
}

export function validExemptKeys(keys: readonly Key[]): Key[] {
  ensure(keys.length <= MAX_EXEMPT_KEYS, "MAX_ENTRIES_FOR_FEE_EXEMPT_KEY_LIST_EXCEEDED");
  return keys.map((key) => validKey(key, "INVALID_KEY_IN_FEE_EXEMPT_KEY_LIST"));
}

/** An account must sign to pay for a topic's renewals. */
export function consentingRenewer(operation: Operation, id: proto.IAccountID): EntityNumber {
  const { number, deleted } = signingAccount(operation.ledger, byNumber(id), "INVALID_AUTORENEW_ACCOUNT");
  requireAccount(operation, number);
  ensure(!deleted, "INVALID_AUTORENEW_ACCOUNT");
  return number;
}
