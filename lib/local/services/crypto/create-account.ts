import type { proto } from "#proto";
import { accountByAlias, addAccount, moveHbar, UNLIMITED_ASSOCIATIONS } from "../../ledger/accounts.js";
import { toHex } from "../../protocol/bytes.js";
import { evmAddressOfKey } from "../../protocol/crypto.js";
import { accountId, type EvmAddress, longZeroNumber } from "../../protocol/ids.js";
import { isEmptyKey, isValidKey, type Key, membersOf } from "../../protocol/keys.js";
import { toBigInt } from "../../protocol/numbers.js";
import { ensure, fail } from "../../protocol/status.js";
import { validAssociationLimit, validAutoRenewPeriod, validMemo } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { chosenStaking } from "../staking.js";

export const createAccount: TransactionHandler<proto.ICryptoCreateTransactionBody> = {
  check(body) {
    ensure(body.autoRenewPeriod && toBigInt(body.autoRenewPeriod.seconds) >= 0n, "INVALID_RENEWAL_PERIOD");
    ensure(
      (body.maxAutomaticTokenAssociations ?? 0) >= UNLIMITED_ASSOCIATIONS,
      "INVALID_MAX_AUTO_ASSOCIATIONS",
    );
    ensure(toBigInt(body.initialBalance) >= 0n, "INVALID_INITIAL_BALANCE");
    ensure(!body.proxyAccountID, "PROXY_ACCOUNT_ID_FIELD_IS_DEPRECATED");
    ensure(!body.alias?.length || body.alias.length === 20, "INVALID_ALIAS_KEY");
    ensure(body.key, body.alias?.length ? "INVALID_ALIAS_KEY" : "KEY_REQUIRED");
    ensure(!isEmptyKey(body.key), membersOf(body.key) ? "KEY_REQUIRED" : "BAD_ENCODING");
    ensure(!body.hookCreationDetails?.length, "NOT_SUPPORTED");
    ensure(!body.delegationAddress?.length, "NOT_SUPPORTED", "an account cannot delegate to code");
  },

  outlay: (body) => toBigInt(body.initialBalance),

  apply(operation, body) {
    const { ledger, authority, payer } = operation;
    const key = body.key ?? fail("KEY_REQUIRED");
    const evmAlias = body.alias?.length ? claimedAlias(operation, toHex(body.alias), key) : undefined;
    if (body.receiverSigRequired) authority.require(key);
    ensure(isValidKey(key), "INVALID_ADMIN_KEY");

    const { number } = addAccount(ledger, {
      key,
      evmAlias,
      memo: validMemo(body.memo),
      autoRenewPeriod: validAutoRenewPeriod(toBigInt(body.autoRenewPeriod?.seconds)),
      maxAutomaticAssociations: validAssociationLimit(
        body.maxAutomaticTokenAssociations,
        "INVALID_MAX_AUTO_ASSOCIATIONS",
      ),
      receiverSignatureRequired: body.receiverSigRequired ?? false,
      declineReward: body.declineReward ?? false,
      ...chosenStaking(ledger, body),
    });
    moveHbar(ledger, { from: payer, to: number, amount: toBigInt(body.initialBalance) });
    return { entity: number, receipt: { accountID: accountId(number) } };
  },
};

/** An address may be claimed for the key that it comes from, or with that key's signature. */
function claimedAlias({ ledger, authority }: Operation, alias: EvmAddress, key: Key): EvmAddress {
  const isOwn = key.ECDSASecp256k1 && evmAddressOfKey(key.ECDSASecp256k1) === alias;
  ensure(isOwn || authority.keyBehind(alias), "INVALID_SIGNATURE");
  ensure(longZeroNumber(alias) === undefined, "INVALID_ALIAS_KEY");
  ensure(!accountByAlias(ledger, alias), "ALIAS_ALREADY_ASSIGNED");
  return alias;
}
