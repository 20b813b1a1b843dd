import {
  type Status,
  TopicDeleteTransaction,
  TopicId,
  type TopicInfo,
  TopicInfoQuery,
  TopicUpdateTransaction,
} from "#sdk";
import type { Hex } from "../../abi/types/values.js";
import { CONTEXT, ownKeyOf } from "../../client/context.js";
import { KeySlot } from "../../client/keys/key-slot.js";
import { findByQuery, runQuery } from "../../client/queries/ask-query.js";
import { find } from "../../client/queries/find-entity.js";
import { existingOnMirror } from "../../client/queries/mirror-info.js";
import { writeChanges } from "../../client/submit/change-keys.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  readWrite,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { readDate, readOptions, required } from "../../core/options.js";
import { type EntityLike, longZeroAddress } from "../../core/reference.js";
import { entityNotFound } from "../../mirror/entities.js";
import type { Watcher } from "../../reader/watch.js";
import { readId } from "../../sdk/values/read-id.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import type { Session } from "../base/session.js";
import type { TopicMessage } from "./message-cursor.js";
import { findTopic, topicInfoOnMirror } from "./mirror-topic-info.js";
import { getMessages, type MessageRange, watchMessages, type WatchMessagesOptions } from "./read-messages.js";
import { submitMessage, type SubmitMessageOptions, type SubmittedMessage } from "./submit-message.js";
import {
  TOPIC_FEATURES,
  TOPIC_ROLES,
  type TopicKeys,
  topicKeys,
  type TopicRole,
  type TopicUpdate,
} from "./topic-features.js";

export interface GetLiveTopicOptions {
  id: EntityLike;
}

type TopicParts = Omit<LiveParts<never>, "id"> & { halves?: TopicKeys["privateKeys"] } & (
    { id: EntityLike } | { topicId: EntityLike }
  );

const UPDATE = { ...TOPIC_FEATURES, expirationTime: readDate };
/** In an update, this id tells Hedera to remove the auto-renew account. */
const NO_ACCOUNT = "0.0.0";

/**
 * A topic on the network. The private keys with which it was created or updated sign where their role is needed.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 */
export class LiveTopic extends LiveEntity<TopicId> {
  readonly #keys: Record<TopicRole, KeySlot>;

  /**
   * Makes the object from an id, without checking that the topic exists. `session.getLiveTopic` checks that.
   *
   * @throws An `ArgumentError` if the id is malformed.
   */
  constructor(parts: TopicParts) {
    const id = readId("topicId" in parts ? parts.topicId : parts.id, "A topic's id");
    super({ ...parts, id: TopicId.fromString(id) });
    const { admin, submit, feeSchedule } = parts.halves ?? {};
    this.#keys = {
      admin: new KeySlot(admin),
      submit: new KeySlot(submit),
      feeSchedule: new KeySlot(feeSchedule),
    };
  }

  /** The topic's number as a checksummed EVM address. */
  get address(): Hex {
    return longZeroAddress(this.toString()) as Hex;
  }

  /** Gives the topic's number as an EVM address, in lower-case hex with no `0x`. */
  getSolidityAddress(): string {
    return longZeroAddress(this.toString()).slice(2).toLowerCase();
  }

  /**
   * Fetches the topic's keys, fees, sequence number and running hash with a paid query. A session with no operator key
   * reads the mirror instead.
   *
   * @throws A `TransactionError` with `INVALID_TOPIC_ID` if the topic is deleted, or an `ArgumentError` if it is the
   * mirror that says so.
   */
  async getLiveEntityInfo(): Promise<TopicInfo> {
    const [context, topicId] = [await this[CONTEXT](), this.toString()];
    return context.reads.query({
      fromNode: () => runQuery(context, `The info of ${topicId}`, new TopicInfoQuery({ topicId })),
      fromMirror: () => existingOnMirror(context, topicId, topicInfoOnMirror),
    });
  }

  /**
   * Submits text or bytes, in one transaction for each 1,024 bytes. The submit key has to sign, if there is one.
   *
   * @throws An `ArgumentError` if the message is empty, or needs more than `maxChunks` transactions.
   * @throws A `TransactionError` with `INVALID_TOPIC_ID` if the topic is deleted, or `MAX_CUSTOM_FEE_LIMIT_EXCEEDED` if
   * its fees are above `maxCustomFees`.
   * @example
   * const { sequenceNumber } = await topic.submitMessage("Hello");
   */
  submitMessage(message: string | Uint8Array, options?: SubmitMessageOptions): Promise<SubmittedMessage> {
    const topic = { owner: this, topicId: this.toString(), signers: this.#keys.submit.signers };
    return submitMessage(topic, message, options);
  }

  /**
   * Fetches past messages from the mirror, oldest first, with their chunks joined.
   *
   * @throws An `ArgumentError` with `CONFLICTING_OPTIONS` if `from` is later than `to`, or is given with `after`.
   * @throws A `ConfigurationError` if the network has no mirror, and a `NetworkError` if the mirror is down or behind.
   * @example
   * const messages = await topic.getMessages({ limit: 10 });
   */
  getMessages(range?: MessageRange): Promise<TopicMessage[]> {
    return getMessages(this, this.toString(), range);
  }

  /**
   * Passes each new message to `handler`, once and in order, until the watcher is stopped. Errors that occur after the
   * call has returned go to `onError`.
   *
   * @throws An `ArgumentError` if an option or the handler is bad.
   * @example
   * const watcher = topic.watchMessages({}, ({ text }) => console.log(text));
   */
  watchMessages(options: WatchMessagesOptions, handler: (message: TopicMessage) => unknown): Watcher {
    return watchMessages(this, this.toString(), options, handler);
  }

  /**
   * Changes the topic's settings. Its admin key has to sign. So does a new admin key, and for new fees the fee schedule
   * key.
   *
   * @throws A `TransactionError` with `UNAUTHORIZED` if the topic has no admin key, or `FEE_SCHEDULE_KEY_NOT_SET` if
   * new fees are given and it has no fee schedule key.
   * @example
   * await topic.updateEntity({ memo: "open to all", keys: { submit: null } });
   */
  async updateEntity(features: TopicUpdate, options?: TransactionOptions): Promise<Status> {
    const checked = readWrite(UPDATE, features, options, "updateEntity");
    const {
      memo,
      customFees,
      autoRenewPeriod,
      expirationTime,
      autoRenewAccountId: autoRenewAccount,
    } = checked;
    const context = await this[CONTEXT]();
    const subject = `The update of ${this.toString()}`;
    const { fields, privateKeys } = topicKeys(checked, await ownKeyOf(context, subject), true);
    // Hedera removes the admin key only if the auto-renew account is removed with it.
    const removesAutoRenewAccount = autoRenewAccount === null || checked.keys?.admin === null;
    const update = new TopicUpdateTransaction({
      ...{ ...fields, customFees, autoRenewPeriod, expirationTime },
      topicId: this.id,
      topicMemo: memo,
      autoRenewAccountId: autoRenewAccount?.id ?? (removesAutoRenewAccount ? NO_ACCOUNT : undefined),
    });
    const signing = signedBy(
      checked,
      this.#keys.admin.signers,
      privateKeys.admin ?? [],
      customFees ? this.#keys.feeSchedule.signers : [],
      autoRenewAccount?.signers() ?? [],
    );
    const changes = TOPIC_ROLES.flatMap((role) =>
      privateKeys[role] ? [this.#keys[role].propose(privateKeys[role])] : [],
    );
    return writeChanges(context, subject, update, signing, changes);
  }

  /**
   * Deletes the topic. Its admin key has to sign. Mirrors keep its messages.
   *
   * @throws A `TransactionError` with `UNAUTHORIZED` if the topic has no admin key.
   */
  async deleteEntity(options?: TransactionOptions): Promise<Status> {
    const checked = readOptions(TRANSACTION_OPTIONS, options, "deleteEntity");
    const deletion = new TopicDeleteTransaction({ topicId: this.id });
    const signing = signedBy(checked, this.#keys.admin.signers);
    return writeStatus(await this[CONTEXT](), `The deletion of ${this.toString()}`, deletion, signing);
  }
}

export async function attachTopic(session: Session, options: GetLiveTopicOptions): Promise<LiveTopic> {
  const id = required(readOptions({ id: readId }, options, "getLiveTopic").id, "getLiveTopic: id");
  const context = await session[CONTEXT]();
  const network = context.connection.network.name;
  // A deleted topic can be attached to, since the mirror still has its messages.
  const found = await find<object>(
    context,
    (mirror) => findTopic(mirror, id),
    (paying) => findByQuery(paying, `The look-up of ${id}`, new TopicInfoQuery({ topicId: id })),
  );
  if (!found) throw entityNotFound(id, `topic ${id} on ${network}`);
  return new LiveTopic({ session, id, network });
}
