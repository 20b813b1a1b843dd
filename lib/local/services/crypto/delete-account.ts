import type { proto } from "#proto";
import { findAccount, markDeleted, moveHbar } from "../../ledger/accounts.js";
import { obstacleToDeletion } from "../../ledger/holdings.js";
import { isNodeAccount } from "../../ledger/nodes.js";
import { FIRST_USER_ENTITY, refuseFeeCollector } from "../../ledger/system-entities.js";
import { entityNumber } from "../../protocol/ids.js";
import { ensure, fail } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { byNumber, requireAccount, requireReceiver, signingAccount } from "../signers.js";
import { spelling } from "../transfer/check-lists.js";

export const deleteAccount: TransactionHandler<proto.ICryptoDeleteTransactionBody> = {
  check({ deleteAccountID: id, transferAccountID }) {
    ensure(id && transferAccountID, "ACCOUNT_ID_DOES_NOT_EXIST");
    ensure(spelling(id) !== spelling(transferAccountID), "TRANSFER_ACCOUNT_SAME_AS_DELETE_ACCOUNT");
  },

  apply(operation, body) {
    const { ledger } = operation;
    const named = entityNumber(body.deleteAccountID, body.deleteAccountID?.accountNum);
    ensure(named < 1 || named >= FIRST_USER_ENTITY, "ENTITY_NOT_ALLOWED_TO_DELETE");
    const { number, balance, deleted, isContract } = signingAccount(
      ledger,
      byNumber(body.deleteAccountID),
      "INVALID_ACCOUNT_ID",
    );
    const heir = findAccount(ledger, byNumber(body.transferAccountID)) ?? fail("INVALID_TRANSFER_ACCOUNT_ID");
    requireAccount(operation, number);
    requireReceiver(operation, heir);
    ensure(!isContract, "INVALID_ACCOUNT_ID");
    ensure(heir.number !== number, "TRANSFER_ACCOUNT_SAME_AS_DELETE_ACCOUNT");
    ensure(!deleted && !heir.deleted, "ACCOUNT_DELETED");
    ensure(!isNodeAccount(ledger, number), "ACCOUNT_IS_LINKED_TO_A_NODE");
    const obstacle = obstacleToDeletion(ledger, number);
    if (obstacle) fail(obstacle);

    refuseFeeCollector(heir.number);
    moveHbar(ledger, { from: number, to: heir.number, amount: balance });
    markDeleted(ledger, number, heir.number);
    return { entity: number };
  },
};
