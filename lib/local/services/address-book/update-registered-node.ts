import type { com } from "#proto";
import type { TransactionHandler } from "../handler.js";
import { validRegisteredEndpoints } from "./registered-endpoints.js";
import { checkNamesRegisteredNode, registeredNode, validAdminKey, validDescription } from "./rules.js";

type Body = com.hedera.hapi.node.addressbook.IRegisteredNodeUpdateTransactionBody;

export const updateRegisteredNode: TransactionHandler<Body> = {
  check(body) {
    checkNamesRegisteredNode(body);
    if (body.adminKey) validAdminKey(body.adminKey);
  },

  apply({ ledger, authority, now }, body) {
    const node = { ...registeredNode(ledger, body.registeredNodeId), changedAt: now };
    authority.require(node.adminKey, "the node's admin key");
    if (body.adminKey) {
      authority.require(body.adminKey, "the new admin key");
      node.adminKey = body.adminKey;
    }
    if (body.description) node.description = validDescription(body.description.value);
    if (body.serviceEndpoint?.length) node.endpoints = validRegisteredEndpoints(body.serviceEndpoint);
    ledger.registeredNodes.put(node);
    return {};
  },
};
