import type { proto } from "#proto";
import { FIRST_USER_ENTITY, isSuperuser, TREASURY } from "../../ledger/system-entities.js";
import { accountId } from "../../protocol/ids.js";
import { isValidKey } from "../../protocol/keys.js";
import { ensure } from "../../protocol/status.js";
import { extendedExpiry, updatedAssociationLimit, validMemo, validRenewal } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { byNumber, requireAccount, signingAccount } from "../signers.js";
import { updatedStaking } from "../staking.js";

export const updateAccount: TransactionHandler<proto.ICryptoUpdateTransactionBody> = {
  check(body) {
    ensure(body.accountIDToUpdate, "ACCOUNT_ID_DOES_NOT_EXIST");
    ensure(!body.proxyAccountID, "PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED");
    ensure(!body.hookCreationDetails?.length && !body.hookIdsToDelete?.length, "NOT_SUPPORTED");
    ensure(!body.delegationAddress?.length, "NOT_SUPPORTED", "an account cannot delegate to code");
  },

  apply(operation, body) {
    const { ledger, authority, payer, now } = operation;
    const { number } = signingAccount(ledger, byNumber(body.accountIDToUpdate), "INVALID_ACCOUNT_ID");
    ensure(!body.key || isValidKey(body.key), "INVALID_ADMIN_KEY");
    // The superusers may update the other system accounts without those accounts' keys.
    if (!isSuperuser(payer) || number >= FIRST_USER_ENTITY || number === TREASURY) {
      requireAccount(operation, number);
      if (body.key) authority.require(body.key, "the new key");
    }
    const account = { ...ledger.accounts.existing(number) };
    ensure(!account.isContract, "INVALID_ACCOUNT_ID");
    ensure(!account.deleted, "ACCOUNT_DELETED");

    if (body.key) account.key = body.key;
    if (body.memo) account.memo = validMemo(body.memo.value);
    if (body.autoRenewPeriod) account.autoRenewPeriod = validRenewal(body.autoRenewPeriod);
    if (body.expirationTime) account.expiry = extendedExpiry(account, body.expirationTime, now);
    if (body.receiverSigRequired) account.receiverSignatureRequired = true;
    if (body.receiverSigRequiredWrapper)
      account.receiverSignatureRequired = body.receiverSigRequiredWrapper.value ?? false;
    if (body.declineReward) account.declineReward = body.declineReward.value ?? false;
    if (body.maxAutomaticTokenAssociations) {
      account.maxAutomaticAssociations = updatedAssociationLimit(
        ledger,
        number,
        body.maxAutomaticTokenAssociations.value,
      );
    }
    const { stakedAccount } = ledger.accounts.put({ ...account, ...updatedStaking(ledger, body) });
    ensure(stakedAccount !== number, "SELF_STAKING_IS_NOT_ALLOWED");
    return { entity: number, receipt: { accountID: accountId(number) } };
  },
};
