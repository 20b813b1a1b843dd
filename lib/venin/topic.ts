import type { Status } from "#sdk";
import { isPlainObject } from "../core/shapes.js";
import type { Session } from "../entities/base/session.js";
import { CREATE } from "../entities/creatable.js";
import { LiveTopic as MainLiveTopic } from "../entities/topic/live-topic.js";
import type { SubmitMessageOptions, SubmittedMessage } from "../entities/topic/submit-message.js";
import { Topic as MainTopic } from "../entities/topic/topic.js";
import type { TopicFeatures } from "../entities/topic/topic-features.js";

/** A topic on the network. It is the main entry's class, whose results follow the session. */
export interface LiveTopic extends MainLiveTopic {
  /**
   * Submits text or bytes, and gives the `Status`, which also has the message's `sequenceNumber` and its other facts.
   * It is a copy of `Status.Success`, so compare its `toString()` and not its identity.
   *
   * @throws An `ArgumentError` if the message is empty or too long, and a `TransactionError` if the network refuses it.
   */
  submitMessage(
    message: string | Uint8Array,
    options?: SubmitMessageOptions,
  ): Promise<Status & SubmittedMessage>;
}

/** Makes the object for a topic from its id, without checking that the topic exists. */
export const LiveTopic = MainLiveTopic as unknown as {
  new (...parts: ConstructorParameters<typeof MainLiveTopic>): LiveTopic;
  prototype: LiveTopic;
};

/**
 * The description of a topic. It has no auto-renew account unless one is given.
 *
 * @example
 * const topic = await session.create(new Topic({ memo: "news" }));
 */
export class Topic extends MainTopic {
  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is unknown or malformed.
   */
  constructor(features: TopicFeatures = {}) {
    super(
      isPlainObject(features)
        ? { ...features, autoRenewAccountId: (features as TopicFeatures).autoRenewAccountId ?? null }
        : features,
    );
  }

  /** A topic that the main entry describes is a `Topic` here too. A user's subclass keeps the usual rule. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Function.prototype[Symbol.hasInstance].call(this === Topic ? MainTopic : this, value);
  }

  override [CREATE](session: Session): Promise<LiveTopic> {
    return super[CREATE](session) as Promise<LiveTopic>;
  }
}
