import type { com } from "#proto";
import { currentNodes } from "../../ledger/nodes.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { checkNamesRegisteredNode, mayDeleteAnyNode, registeredNode } from "./rules.js";

type Body = com.hedera.hapi.node.addressbook.IRegisteredNodeDeleteTransactionBody;

export const deleteRegisteredNode: TransactionHandler<Body> = {
  check: checkNamesRegisteredNode,

  apply({ ledger, authority, payer, now }, body) {
    const node = registeredNode(ledger, body.registeredNodeId);
    if (!mayDeleteAnyNode(payer)) authority.require(node.adminKey, "the node's admin key");
    const owner = currentNodes(ledger).find(({ registeredNodes }) => registeredNodes?.includes(node.id));
    ensure(!owner, "REGISTERED_NODE_STILL_ASSOCIATED", `consensus node ${owner?.id} lists it`);
    ledger.registeredNodes.put({ ...node, deleted: true, changedAt: now });
    return {};
  },
};
