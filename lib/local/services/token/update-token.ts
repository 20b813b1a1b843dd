import { proto } from "#proto";
import { adjustHolding, associateAutomatically, findHolding, usableHolding } from "../../ledger/holdings.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { type Holding, type Token, TOKEN_KEYS, type TokenKeyName } from "../../ledger/token-rows.js";
import { changeNft, changeToken, namedToken, usable } from "../../ledger/tokens.js";
import { isValidKey, type Key, removesKey } from "../../protocol/keys.js";
import { ensure } from "../../protocol/status.js";
import { extendedExpiry, validMemo, validRenewal } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { byNumber, requireAccount, signingAccount } from "../signers.js";
import { checkNamesToken, KEY_STATUSES, keyIn, requireTokenKey, validLabel, validMetadata } from "./rules.js";

type Body = proto.ITokenUpdateTransactionBody;

function newKeys(body: Body): [TokenKeyName, Key][] {
  return TOKEN_KEYS.flatMap((name): [TokenKeyName, Key][] => {
    const key = keyIn(body, name);
    return key ? [[name, key]] : [];
  });
}

export const updateToken: TransactionHandler<Body> = {
  check(body) {
    checkNamesToken(body);
    for (const [name, key] of newKeys(body))
      ensure(removesKey(key) || isValidKey(key), KEY_STATUSES[name].invalid);
  },

  apply(operation, body) {
    const { ledger, now } = operation;
    const token = namedToken(ledger, body.token);
    const treasury = body.treasury && signingAccount(ledger, byNumber(body.treasury), "INVALID_ACCOUNT_ID");
    const renewer =
      body.autoRenewAccount &&
      signingAccount(ledger, byNumber(body.autoRenewAccount), "INVALID_AUTORENEW_ACCOUNT");
    requireTokenKeys(operation, token, body);
    if (treasury) requireAccount(operation, treasury.number);
    if (renewer) requireAccount(operation, renewer.number);

    const changed = { ...usable(token), keys: { ...token.keys } };
    if (body.symbol) changed.symbol = validLabel(body.symbol, "SYMBOL");
    if (body.name) changed.name = validLabel(body.name, "NAME");
    if (body.memo) changed.memo = validMemo(body.memo.value);
    if (body.metadata) changed.metadata = validMetadata(body.metadata.value);
    if (body.expiry) changed.expiry = extendedExpiry(token, body.expiry, now);
    if (body.autoRenewPeriod) changed.autoRenewPeriod = validRenewal(body.autoRenewPeriod);
    if (renewer) {
      // A real node also refuses to replace an auto-renew account that has been deleted.
      const former = ledger.accounts.existing(token.autoRenewAccount ?? renewer.number);
      ensure(!renewer.deleted && !former.deleted, "INVALID_AUTORENEW_ACCOUNT");
      ensure(changed.autoRenewPeriod ?? token.autoRenewAccount, "INVALID_RENEWAL_PERIOD");
      changed.autoRenewAccount = renewer.number;
    }
    for (const [name, key] of newKeys(body)) {
      // A key that the token was made without, or that was removed, can never be added.
      ensure(token.keys[name], KEY_STATUSES[name].absent);
      if (removesKey(key)) delete changed.keys[name];
      else changed.keys[name] = key;
    }
    const associations = treasury ? handOver(ledger, token, treasury) : [];
    changeToken(ledger, token.number, { ...changed, treasury: treasury?.number ?? token.treasury });
    return { entity: token.number, associations };
  },
};

/** The admin may change anything. Any other key may replace itself (HIP-540), and anyone may extend the expiry. */
function requireTokenKeys(operation: Operation, token: Token, body: Body): void {
  const { authority } = operation;
  const { admin, metadata } = token.keys;
  const unlessByAdmin = (...keys: (Key | undefined)[]): void => {
    if (keys.every((key) => key && authority.satisfies(key))) return;
    ensure(admin ?? keys[0], "TOKEN_IS_IMMUTABLE");
    ensure(admin, "INVALID_SIGNATURE");
    requireTokenKey(operation, token, "admin");
  };

  const { name, symbol, memo, treasury, autoRenewAccount, autoRenewPeriod, adminKey } = body;
  const removesAny = newKeys(body).some(([, key]) => removesKey(key));
  if (
    removesAny ||
    [name, symbol, memo, treasury, autoRenewAccount, autoRenewPeriod, adminKey].some(Boolean)
  ) {
    requireTokenKey(operation, token, "admin");
  }
  if (adminKey && !removesKey(adminKey)) authority.require(adminKey, "the new admin key");
  if (body.metadata) unlessByAdmin(metadata);
  const provesNewKey = body.keyVerificationMode !== proto.TokenKeyValidation.NO_VALIDATION;
  for (const [role, key] of newKeys(body)) unlessByAdmin(token.keys[role], ...(provesNewKey ? [key] : []));
}

/**
 * Moves all that the treasury holds to its successor, and returns the successor's automatic association if
 * one was made.
 */
function handOver(ledger: Ledger, token: Token, successor: Account): Holding[] {
  ensure(!successor.deleted, "ACCOUNT_DELETED");
  if (successor.number === token.treasury) return [];
  const known = findHolding(ledger, successor.number, token.number);
  const holding = known ?? associateAutomatically(ledger, successor, token);
  const outgoing = usableHolding(ledger, token.treasury, token.number);
  ensure(
    !token.isNft || outgoing.balance === 0n || holding.balance === 0n,
    "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES",
  );

  adjustHolding(ledger, outgoing, -outgoing.balance, "FAIL_INVALID");
  adjustHolding(ledger, { ...holding, frozen: false, kycGranted: true }, outgoing.balance, "FAIL_INVALID");
  for (const nft of ledger.nftsByToken.of(token.number)) {
    if (nft.owner === token.treasury) changeNft(ledger, nft, { owner: successor.number });
  }
  return known ? [] : [holding];
}
