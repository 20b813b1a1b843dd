import type { com } from "#proto";
import { ADDRESS_BOOK_ADMIN, saveNode } from "../../ledger/nodes.js";
import { isSuperuser } from "../../ledger/system-entities.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesNode, namedNode } from "./rules.js";

export const deleteNode: TransactionHandler<com.hedera.hapi.node.addressbook.INodeDeleteTransactionBody> = {
  check: checkNamesNode,

  apply({ ledger, authority, payer }, body) {
    const node = namedNode(ledger, body);
    ensure(!node.deleted, "NODE_DELETED");
    const isPrivileged = isSuperuser(payer) || payer === ADDRESS_BOOK_ADMIN;
    if (!isPrivileged) authority.require(node.adminKey, "the node's admin key");
    saveNode(ledger, { ...node, deleted: true });
    return {};
  },
};
