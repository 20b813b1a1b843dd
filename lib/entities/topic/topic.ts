import { TopicCreateTransaction } from "#sdk";
import { CONTEXT, type Session } from "../../client/context.js";
import { readWrite, signedBy, withOptions } from "../../client/submit/transaction-options.js";
import { ownKeyOf } from "../../client/signers/own-key.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { transact } from "../../client/submit/transact.js";
import { CREATE, type Creatable } from "../creatable.js";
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

  constructor(features?: TopicFeatures) {
    this.#features = readWrite(TOPIC_FEATURES, features, undefined, "new Topic");
  }

  async [CREATE](session: Session): Promise<LiveTopic> {
    const context = await session[CONTEXT]();
    const subject = "new Topic";
    const features = this.#features;
    const { memo, customFees, autoRenewPeriod, autoRenewAccountId: renewer } = features;
    const { fields, halves } = topicKeys(features, await ownKeyOf(context, subject), false);
    const creation = new TopicCreateTransaction({
      ...{ ...fields, customFees, autoRenewPeriod },
      topicMemo: memo,
      autoRenewAccountId: renewer?.id,
    });
    if (customFees?.length) capped(creation, CENTS.topicCreationWithFees);
    return transact(context, {
      subject,
      transaction: withOptions(creation, features),
      signers: signedBy(features, halves.admin ?? [], renewer?.signers() ?? []).signers,
      result: ({ receipt }) =>
        new LiveTopic({ session, id: receipt.topicId!, network: context.connection.network.name, halves }),
    });
  }
}
