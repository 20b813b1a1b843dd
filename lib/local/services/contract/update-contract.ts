import type { proto } from "#proto";
import { UNLIMITED_ASSOCIATIONS } from "../../ledger/accounts.js";
import { contractId } from "../../protocol/ids.js";
import { isValidKey, removesKey } from "../../protocol/keys.js";
import { MAX_INT64, toBigInt } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { extendedExpiry, validAssociationLimit, validMemo, validRenewal } from "../attributes.js";
import type { TransactionHandler } from "../handler.js";
import { updatedStaking } from "../staking.js";
import { adminKeyOf, consentingAutoRenewAccount, namedContract } from "./rules.js";

type Body = proto.IContractUpdateTransactionBody;

/** Anyone may pay to extend a contract's life. Every other change needs the admin key. */
function needsAdmin(body: Body): boolean {
  const { adminKey, autoRenewPeriod, autoRenewAccountId, maxAutomaticTokenAssociations, memo, memoWrapper } =
    body;
  const staking = [body.stakedAccountId, body.stakedNodeId, body.declineReward];
  const fields = [
    adminKey,
    autoRenewPeriod,
    autoRenewAccountId,
    maxAutomaticTokenAssociations,
    memo,
    memoWrapper,
  ];
  return [...fields, ...staking].some(Boolean);
}

export const updateContract: TransactionHandler<Body> = {
  check({ contractID, adminKey, hookCreationDetails, hookIdsToDelete }) {
    ensure(contractID, "INVALID_CONTRACT_ID");
    if (adminKey && !removesKey(adminKey))
      ensure(isValidKey(adminKey) && !adminKey.contractID, "INVALID_ADMIN_KEY");
    ensure(!hookCreationDetails?.length && !hookIdsToDelete?.length, "NOT_SUPPORTED");
  },

  apply(operation, body) {
    const { ledger, authority, now } = operation;
    const contract = { ...namedContract(operation, body) };
    const contractID = contractId(contract.number);
    if (needsAdmin(body)) authority.require(adminKeyOf(contract));
    if (body.adminKey && !removesKey(body.adminKey)) authority.require(body.adminKey);
    // An update removes the auto-renew account by naming 0.0.0. A real node stores that id, and its queries show it.
    if (body.autoRenewAccountId)
      contract.autoRenewAccount = consentingAutoRenewAccount(operation, body.autoRenewAccountId) ?? 0;
    ensure(!contract.deleted, "INVALID_CONTRACT_ID");

    // A real node uses the lowest int64 to mean "not given". That value passes its check of the time, and is
    // then refused as a reduction.
    ensure(toBigInt(body.expirationTime?.seconds) >= -MAX_INT64, "EXPIRATION_REDUCTION_NOT_ALLOWED");
    if (body.expirationTime) contract.expiry = extendedExpiry(contract, body.expirationTime, now);
    if (body.maxAutomaticTokenAssociations) {
      const limit = validAssociationLimit(body.maxAutomaticTokenAssociations.value);
      const shrinks = limit !== UNLIMITED_ASSOCIATIONS && limit < contract.maxAutomaticAssociations;
      ensure(!shrinks, "EXISTING_AUTOMATIC_ASSOCIATIONS_EXCEED_GIVEN_LIMIT");
      contract.maxAutomaticAssociations = limit;
    }
    if (body.adminKey) contract.key = removesKey(body.adminKey) ? { contractID } : body.adminKey;
    if (body.autoRenewPeriod) contract.autoRenewPeriod = validRenewal(body.autoRenewPeriod);
    if (body.memoWrapper || body.memo) contract.memo = validMemo(body.memoWrapper?.value ?? body.memo);
    if (body.declineReward) contract.declineReward = body.declineReward.value ?? false;
    ledger.accounts.put({ ...contract, ...updatedStaking(ledger, body) });
    return { entity: contract.number, receipt: { contractID } };
  },
};
