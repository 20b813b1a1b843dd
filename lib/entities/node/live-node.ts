import { Long, NodeDeleteTransaction, NodeUpdateTransaction, type PrivateKey, type Status } from "#sdk";
import { CONTEXT, ownKeyOf } from "../../client/context.js";
import { KeySlot, privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey } from "../../client/keys/own-key.js";
import { writeChanges } from "../../client/submit/change-keys.js";
import { writeStatus } from "../../client/submit/transact.js";
import {
  readWrite,
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import { numberIn, readOptions, required } from "../../core/options.js";
import { exactInteger } from "../../core/shapes.js";
import { omitField } from "../../sdk/internals.js";
import { LiveEntity, type LiveParts } from "../base/live-entity.js";
import type { Session } from "../base/session.js";
import { type AddressBookEntry, fetchAddressBook } from "./address-book.js";
import { NODE_FEATURES, type NodeFeatures } from "./node-features.js";

export interface GetLiveNodeOptions {
  id: number | bigint | string | Long;
}

/**
 * A consensus node in the address book. Its `id` is the node id, which is a number.
 *
 * Every write throws an `ArgumentError` for a bad argument, a `ConfigurationError` in a read-only session, a
 * `TransactionError` if the network refuses it, and an `UnknownOutcomeError` if its outcome cannot be learned. Each
 * method lists only the errors that are particular to it.
 */
export class LiveNode extends LiveEntity<number> {
  readonly #admin: KeySlot;

  /** Makes the object from a node id, without checking that the node exists. `session.getLiveNode` checks that. */
  constructor(parts: LiveParts<number> & { adminSigners?: PrivateKey[] }) {
    super(parts);
    this.#admin = new KeySlot(parts.adminSigners);
  }

  /** Tells whether `other` is this node or its node id. */
  override equals(other: unknown): boolean {
    return exactInteger(other instanceof LiveNode ? other.id : other) === BigInt(this.id);
  }

  /**
   * Fetches the node's entry in the address book.
   *
   * @throws An `ArgumentError` with `ENTITY_NOT_FOUND` if the address book does not list the node.
   */
  async getLiveEntityInfo(): Promise<AddressBookEntry> {
    const context = await this[CONTEXT]();
    const entry = (await fetchAddressBook(context)).find(({ nodeId }) => nodeId === this.id);
    if (entry) return entry;
    throw new ArgumentError(
      `The address book of ${context.connection.network.name} has no node ${this.id}.`,
      { code: "ENTITY_NOT_FOUND", entityId: this.toString() },
    );
  }

  /**
   * Changes the node's entry. Its admin key has to sign, and so do a new admin key and a new account.
   *
   * @throws A `TransactionError` with `INVALID_NODE_ID` if the node is gone, or `ACCOUNT_IS_LINKED_TO_A_NODE` if the
   * new account belongs to another node.
   * @example
   * await node.updateEntity({ serviceEndpoints: ["node.example.com:50211"] });
   */
  async updateEntity(features: NodeFeatures, options?: TransactionOptions): Promise<Status> {
    const checked = readWrite(NODE_FEATURES, features, options, "updateEntity");
    const context = await this[CONTEXT]();
    const subject = `The update of node ${this.id}`;
    const ownKey = await ownKeyOf(context, subject);
    const admin = orOwnKey(checked.adminKey, ownKey);
    const next = privateKeysFor(admin, [...(checked.signers ?? []), ...ownKey.signers]);
    const update = new NodeUpdateTransaction({
      ...checked,
      nodeId: Long.fromNumber(this.id),
      accountId: checked.accountId?.id,
      adminKey: admin?.key,
    });
    // The SDK would send an empty description, and so erase the one that the node has.
    if (checked.description === undefined) omitField(update, "description");
    const signing = signedBy(checked, this.#admin.signers, next, checked.accountId?.signers() ?? []);
    return writeChanges(context, subject, update, signing, admin ? [this.#admin.propose(next)] : []);
  }

  /**
   * Takes the node out of the address book. Its admin key has to sign, unless a privileged account pays.
   *
   * @throws A `TransactionError` with `NODE_DELETED` if the node was deleted before.
   */
  async deleteEntity(options?: TransactionOptions): Promise<Status> {
    const checked = signedBy(readOptions(TRANSACTION_OPTIONS, options, "deleteEntity"), this.#admin.signers);
    const deletion = new NodeDeleteTransaction({ nodeId: Long.fromNumber(this.id) });
    return writeStatus(await this[CONTEXT](), `The deletion of node ${this.id}`, deletion, checked);
  }
}

export async function attachNode(session: Session, options: GetLiveNodeOptions): Promise<LiveNode> {
  const { id } = readOptions({ id: numberIn(0, Number.MAX_SAFE_INTEGER) }, options, "getLiveNode");
  const { connection } = await session[CONTEXT]();
  const node = new LiveNode({
    session,
    id: required(id, "getLiveNode: id"),
    network: connection.network.name,
  });
  await node.getLiveEntityInfo();
  return node;
}
