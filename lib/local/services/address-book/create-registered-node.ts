import type { com } from "#proto";
import { nextNodeId } from "../../ledger/nodes.js";
import { toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { validRegisteredEndpoints } from "./registered-endpoints.js";
import { validAdminKey, validDescription } from "./rules.js";

type Body = com.hedera.hapi.node.addressbook.IRegisteredNodeCreateTransactionBody;

export const createRegisteredNode: TransactionHandler<Body> = {
  check(body) {
    ensure(body.serviceEndpoint?.length, "INVALID_REGISTERED_ENDPOINT", "a node needs at least one");
    validAdminKey(body.adminKey);
  },

  apply({ ledger, authority, now }, body) {
    const adminKey = validAdminKey(body.adminKey);
    authority.require(adminKey, "the node's admin key");
    const { id } = ledger.registeredNodes.put({
      id: nextNodeId(ledger),
      adminKey,
      description: validDescription(body.description),
      endpoints: validRegisteredEndpoints(body.serviceEndpoint ?? []),
      deleted: false,
      createdAt: now,
      changedAt: now,
    });
    return { receipt: { registeredNodeId: toLong(id) } };
  },
};
