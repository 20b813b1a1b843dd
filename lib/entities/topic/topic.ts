import { TopicCreateTransaction, Transaction } from "#sdk";
import { CONTEXT, ownKeyOf } from "../../client/context.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import { readWrite, signedBy } from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import type { Session } from "../base/session.js";
import { type Creatable, CREATE } from "../creatable.js";
import { LiveTopic } from "./live-topic.js";
import {
  type CheckedTopicFeatures,
  TOPIC_FEATURES,
  type TopicFeatures,
  topicKeys,
} from "./topic-features.js";

/**
 * The description of a topic. With no keys, anyone may submit to it and nobody can change it.
 *
 * @example
 * const topic = await session.create(new Topic({ memo: "news", keys: { admin: true } }));
 */
export class Topic implements Creatable<LiveTopic> {
  readonly #features: CheckedTopicFeatures;

  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is unknown or malformed, or if a custom fee is not a fixed one.
   */
  constructor(features?: TopicFeatures) {
    this.#features = readWrite(TOPIC_FEATURES, features, undefined, "new Topic");
  }

  async [CREATE](session: Session): Promise<LiveTopic> {
    const context = await session[CONTEXT]();
    const subject = "new Topic";
    const features = this.#features;
    const { memo, customFees, autoRenewPeriod, autoRenewAccountId: autoRenewAccount } = features;
    const { fields, privateKeys } = topicKeys(features, await ownKeyOf(context, subject), false);
    const creation = new TopicCreateTransaction({
      ...{ ...fields, customFees, autoRenewPeriod },
      topicMemo: memo,
      autoRenewAccountId: autoRenewAccount?.id,
    });
    // The SDK's own `freezeWith` for this class fills an absent auto-renew account with the payer.
    if (autoRenewAccount === null)
      creation.freezeWith = (client) =>
        Transaction.prototype.freezeWith.call(creation, client) as TopicCreateTransaction;
    if (customFees?.length) capped(creation, CENTS.topicCreationWithFees);
    return transact(context, {
      ...draftOf(subject, creation, features),
      signers: signedBy(features, privateKeys.admin ?? [], autoRenewAccount?.signers() ?? []).signers,
      result: ({ receipt }) =>
        new LiveTopic({
          session,
          id: receipt.topicId!,
          network: context.connection.network.name,
          halves: privateKeys,
        }),
    });
  }
}
