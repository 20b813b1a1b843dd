import type { proto } from "#proto";
import type { TransactionHandler } from "../handler.js";
import { checkNamesTopic, namedTopic, requireAdmin } from "./rules.js";

export const deleteTopic: TransactionHandler<proto.IConsensusDeleteTopicTransactionBody> = {
  check: checkNamesTopic,

  apply(operation, body) {
    const topic = namedTopic(operation, body);
    requireAdmin(operation, topic);
    operation.ledger.topics.put({ ...topic, deleted: true, modifiedAt: operation.now });
    return { entity: topic.number };
  },
};
