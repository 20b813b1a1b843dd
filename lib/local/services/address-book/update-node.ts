import type { com } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import { saveNode } from "../../ledger/nodes.js";
import type { ConsensusNode } from "../../ledger/rows.js";
import { entityNumber, type EntityNumber } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { requireAccount, signingAccount } from "../signers.js";
import { updatedWebProxy, validGossipEndpoints, validServiceEndpoints } from "./endpoints.js";
import {
  checkNamesNode,
  checkNumbersAccount,
  namedNode,
  unlinkedAccount,
  validAdminKey,
  validAssociations,
  validCertificate,
  validDescription,
} from "./rules.js";

type Body = com.hedera.hapi.node.addressbook.INodeUpdateTransactionBody;

function changesOnlyAccount(body: Body): boolean {
  const others = [
    body.description,
    body.gossipEndpoint?.length,
    body.serviceEndpoint?.length,
    body.gossipCaCertificate,
    body.grpcCertificateHash,
    body.adminKey,
    body.declineReward,
    body.grpcProxyEndpoint,
    body.associatedRegisteredNodeList,
  ];
  return Boolean(body.accountId) && !others.some(Boolean);
}

function requireSigners(operation: Operation, node: ConsensusNode, body: Body): void {
  const { ledger, authority } = operation;
  if (body.accountId) {
    checkNumbersAccount(body.accountId);
    requireAccount(operation, signingAccount(ledger, body.accountId, "INVALID_SIGNATURE").number);
  }
  // The owner of a node's account may have that account replaced without the node's admin key.
  if (changesOnlyAccount(body) && authority.speaksFor(ledger.accounts.existing(node.account))) return;
  authority.require(node.adminKey, "the node's admin key");
  if (body.adminKey) authority.require(body.adminKey, "the new admin key");
}

function updatedAccount(ledger: Ledger, node: ConsensusNode, { accountId }: Body): EntityNumber {
  if (!accountId || entityNumber(accountId, accountId.accountNum) === node.account) return node.account;
  const { number, balance } = unlinkedAccount(ledger, accountId);
  ensure(balance > 0n, "NODE_ACCOUNT_HAS_ZERO_BALANCE");
  return number;
}

export const updateNode: TransactionHandler<Body> = {
  check(body, now) {
    checkNamesNode(body);
    if (body.gossipCaCertificate) validCertificate(body.gossipCaCertificate.value, now);
    if (body.adminKey) validAdminKey(body.adminKey);
    if (body.grpcCertificateHash)
      ensure(body.grpcCertificateHash.value?.length, "INVALID_GRPC_CERTIFICATE_HASH", "it is empty");
  },

  apply(operation, body) {
    const { ledger, now } = operation;
    const node = { ...namedNode(ledger, body) };
    ensure(!node.deleted, "INVALID_NODE_ID", "the node is deleted");
    requireSigners(operation, node, body);

    node.account = updatedAccount(ledger, node, body);
    if (body.description) node.description = validDescription(body.description.value);
    if (body.gossipEndpoint?.length)
      node.gossipEndpoints = validGossipEndpoints(operation, body.gossipEndpoint);
    if (body.serviceEndpoint?.length) node.serviceEndpoints = validServiceEndpoints(body.serviceEndpoint);
    if (body.grpcProxyEndpoint) node.webProxy = updatedWebProxy(body.grpcProxyEndpoint);
    if (body.gossipCaCertificate)
      node.gossipPublicKey = validCertificate(body.gossipCaCertificate.value, now).publicKey;
    if (body.grpcCertificateHash?.value) node.grpcCertificateHash = body.grpcCertificateHash.value;
    if (body.adminKey) node.adminKey = body.adminKey;
    if (body.declineReward) node.declineReward = body.declineReward.value ?? false;
    if (body.associatedRegisteredNodeList)
      node.registeredNodes = validAssociations(
        ledger,
        body.associatedRegisteredNodeList.associatedRegisteredNode,
      );
    saveNode(ledger, node);
    return {};
  },
};
