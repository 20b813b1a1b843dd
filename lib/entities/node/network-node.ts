import { NodeCreateTransaction } from "#sdk";
import { CONTEXT, type Context, ownKeyOf } from "../../client/context.js";
import { privateKeysFor } from "../../client/keys/key-slot.js";
import { orOwnKey } from "../../client/keys/own-key.js";
import { transact } from "../../client/submit/transact.js";
import {
  type CheckedTransactionOptions,
  readWrite,
  signedBy,
} from "../../client/submit/transaction-options.js";
import { draftOf } from "../../client/submit/write.js";
import { NetworkError } from "../../core/errors.js";
import { required } from "../../core/options.js";
import type { Session } from "../base/session.js";
import { type Creatable, CREATE } from "../creatable.js";
import { fetchAddressBook } from "./address-book.js";
import { LiveNode } from "./live-node.js";
import { type CheckedNodeFeatures, NODE_FEATURES, type NodeFeatures } from "./node-features.js";

const REQUIRED = ["accountId", "gossipEndpoints", "serviceEndpoints", "gossipCaCertificate"] as const;

/** The settings that `new NetworkNode` takes. The account, the endpoints and the certificate are required. */
export type NetworkNodeFeatures = NodeFeatures & Required<Pick<NodeFeatures, (typeof REQUIRED)[number]>>;

/** Finds a new node's id in the address book, since a receipt that was rebuilt from the mirror lacks it. */
async function nodeIdOf(context: Context, accountId: string): Promise<number> {
  const entry = (await fetchAddressBook(context)).filter((node) => node.accountId === accountId).at(-1);
  if (entry) return entry.nodeId;
  throw new NetworkError(`The address book does not list a node of ${accountId} yet.`, {
    code: "MIRROR_BEHIND",
    entityId: accountId,
  });
}

/**
 * The description of a consensus node. Only a privileged account, such as 0.0.2, can create one: for any other,
 * `session.create` throws a `TransactionError` with `UNAUTHORIZED`.
 *
 * @example
 * const node = await admin.create(new NetworkNode({ accountId, gossipEndpoints, serviceEndpoints, gossipCaCertificate }));
 */
export class NetworkNode implements Creatable<LiveNode> {
  readonly #features: CheckedNodeFeatures & CheckedTransactionOptions;

  /**
   * Checks the settings. Nothing is sent until `session.create`.
   *
   * @throws An `ArgumentError` if a setting is missing, unknown or malformed.
   */
  constructor(features: NetworkNodeFeatures) {
    this.#features = readWrite(NODE_FEATURES, features, undefined, "new NetworkNode");
    for (const name of REQUIRED) required(this.#features[name], `new NetworkNode: ${name}`);
  }

  async [CREATE](session: Session): Promise<LiveNode> {
    const context = await session[CONTEXT]();
    const subject = "new NetworkNode";
    const features = this.#features;
    const ownKey = await ownKeyOf(context, subject);
    const admin = orOwnKey(features.adminKey ?? true, ownKey);
    const adminSigners = privateKeysFor(admin, [...(features.signers ?? []), ...ownKey.signers]);
    const account = features.accountId!;
    const creation = new NodeCreateTransaction({ ...features, accountId: account.id, adminKey: admin.key });
    return transact(context, {
      ...draftOf(subject, creation, features),
      signers: signedBy(features, adminSigners, account.signers()).signers,
      async result({ receipt }) {
        const id = receipt.nodeId?.toNumber() || (await nodeIdOf(context, account.id.toString()));
        return new LiveNode({ session, id, network: context.connection.network.name, adminSigners });
      },
    });
  }
}
