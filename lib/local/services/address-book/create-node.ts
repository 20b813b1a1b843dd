import type { com } from "#proto";
import { ADDRESS_BOOK_ADMIN, currentNodes, nextNodeId, saveNode } from "../../ledger/nodes.js";
import { TREASURY } from "../../ledger/system-entities.js";
import { NO_BYTES } from "../../protocol/bytes.js";
import { toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { validGossipEndpoints, validServiceEndpoints, validWebProxy } from "./endpoints.js";
import {
  checkNumbersAccount,
  unlinkedAccount,
  validAdminKey,
  validAssociations,
  validCertificate,
  validDescription,
} from "./rules.js";

const MAX_NODES = 100;

export const createNode: TransactionHandler<com.hedera.hapi.node.addressbook.INodeCreateTransactionBody> = {
  check(body, now) {
    checkNumbersAccount(body.accountId);
    ensure(body.gossipEndpoint?.length, "INVALID_GOSSIP_ENDPOINT", "a node needs at least one");
    ensure(body.serviceEndpoint?.length, "INVALID_SERVICE_ENDPOINT", "a node needs at least one");
    validCertificate(body.gossipCaCertificate, now);
    validAdminKey(body.adminKey);
  },

  apply(operation, body) {
    const { ledger, authority, payer, now } = operation;
    const isPrivileged = payer >= TREASURY && payer <= ADDRESS_BOOK_ADMIN;
    ensure(isPrivileged, "UNAUTHORIZED", "only 0.0.2 to 0.0.55 may pay for a new node");
    const adminKey = validAdminKey(body.adminKey);
    authority.require(adminKey, "the node's admin key");
    ensure(currentNodes(ledger).length < MAX_NODES, "MAX_NODES_CREATED");

    const id = nextNodeId(ledger);
    saveNode(ledger, {
      id,
      account: unlinkedAccount(ledger, body.accountId).number,
      description: validDescription(body.description),
      gossipEndpoints: validGossipEndpoints(operation, body.gossipEndpoint ?? []),
      serviceEndpoints: validServiceEndpoints(body.serviceEndpoint ?? []),
      webProxy: body.grpcProxyEndpoint ? validWebProxy(body.grpcProxyEndpoint) : undefined,
      gossipPublicKey: validCertificate(body.gossipCaCertificate, now).publicKey,
      grpcCertificateHash: body.grpcCertificateHash ?? NO_BYTES,
      adminKey,
      declineReward: body.declineReward ?? false,
      registeredNodes: validAssociations(ledger, body.associatedRegisteredNode),
      deleted: false,
    });
    return { receipt: { nodeId: toLong(id) } };
  },
};
