import type { proto } from "#proto";
import { findAccount, markDeleted, moveHbar } from "../../ledger/accounts.js";
import { obstacleToDeletion } from "../../ledger/holdings.js";
import { refuseFeeCollector } from "../../ledger/system-entities.js";
import { contractId } from "../../protocol/ids.js";
import { ensure, fail } from "../../protocol/status.js";
import type { TransactionHandler } from "../handler.js";
import { adminKeyOf, namedContract } from "./rules.js";

export const deleteContract: TransactionHandler<proto.IContractDeleteTransactionBody> = {
  check(body) {
    ensure(!body.permanentRemoval, "PERMANENT_REMOVAL_REQUIRES_SYSTEM_INITIATION");
    ensure(body.contractID, "INVALID_CONTRACT_ID");
    ensure(body.transferAccountID ?? body.transferContractID, "OBTAINER_REQUIRED");
  },

  apply(operation, body) {
    const { ledger, authority } = operation;
    const contract = namedContract(operation, body);
    const adminKey = adminKeyOf(contract);
    const obtainer = body.transferAccountID
      ? (findAccount(ledger, body.transferAccountID) ?? fail("INVALID_TRANSFER_ACCOUNT_ID"))
      : namedContract(operation, { contractID: body.transferContractID });
    authority.require(adminKey);
    ensure(authority.mayCredit(obtainer), "INVALID_SIGNATURE");
    ensure(!contract.deleted, "CONTRACT_DELETED");
    ensure(!obtainer.deleted, obtainer.isContract ? "INVALID_CONTRACT_ID" : "OBTAINER_DOES_NOT_EXIST");
    ensure(obtainer.number !== contract.number, "OBTAINER_SAME_CONTRACT_ID");
    const obstacle = obstacleToDeletion(ledger, contract.number);
    if (obstacle) fail(obstacle);

    refuseFeeCollector(obtainer.number);
    moveHbar(ledger, { from: contract.number, to: obtainer.number, amount: contract.balance });
    markDeleted(ledger, contract.number, obtainer.number);
    return { entity: contract.number, receipt: { contractID: contractId(contract.number) } };
  },
};
