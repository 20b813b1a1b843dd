import type { com } from "#proto";
import { saveNode } from "../../ledger/nodes.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesNode, mayDeleteAnyNode, namedNode } from "./rules.js";

export const deleteNode: TransactionHandler<com.hedera.hapi.node.addressbook.INodeDeleteTransactionBody> = {
  check: checkNamesNode,

  apply({ ledger, authority, payer }, body) {
    const node = namedNode(ledger, body);
    ensure(!node.deleted, "NODE_DELETED");
    if (!mayDeleteAnyNode(payer)) authority.require(node.adminKey, "the node's admin key");
    saveNode(ledger, { ...node, deleted: true });
    return {};
  },
};
