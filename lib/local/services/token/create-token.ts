import { proto } from "#proto";
import { addHolding } from "../../ledger/holdings.js";
import { type Token, TOKEN_KEYS } from "../../ledger/token-rows.js";
import { tokenId } from "../../protocol/ids.js";
import { isValidKey } from "../../protocol/keys.js";
import { toBigInt, toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { type Instant, SECOND } from "../../protocol/time.js";
import { inLedgerTime, validAutoRenewPeriod, validExpiry, validMemo } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { byNumber, requireAccount, requireReceiver, signingAccount } from "../signers.js";
import { collectorOf, collectorsPaidInToken, isInOwnToken, readFees } from "./custom-fees.js";
import { KEY_STATUSES, keyIn, validLabel, validMetadata } from "./rules.js";

type Body = proto.ITokenCreateTransactionBody;

const isNft = (body: Body): boolean => body.tokenType === proto.TokenType.NON_FUNGIBLE_UNIQUE;

export const createToken: TransactionHandler<Body> = {
  check(body) {
    const [initialSupply, maxSupply] = [toBigInt(body.initialSupply), toBigInt(body.maxSupply)];
    // A real node reads this unsigned field as a signed one.
    const decimals = (body.decimals ?? 0) | 0;
    ensure(isNft(body) ? initialSupply === 0n : initialSupply >= 0n, "INVALID_TOKEN_INITIAL_SUPPLY");
    ensure(isNft(body) ? decimals === 0 : decimals >= 0, "INVALID_TOKEN_DECIMALS");
    const isFinite = body.supplyType === proto.TokenSupplyType.FINITE;
    ensure(isFinite ? maxSupply > 0n : maxSupply === 0n, "INVALID_TOKEN_MAX_SUPPLY");
    ensure(!isFinite || initialSupply <= maxSupply, "INVALID_TOKEN_INITIAL_SUPPLY");
    ensure(body.treasury, "INVALID_TREASURY_ACCOUNT_FOR_TOKEN");
    ensure(!isNft(body) || body.supplyKey, "TOKEN_HAS_NO_SUPPLY_KEY");
    ensure(!body.freezeDefault || body.freezeKey, "TOKEN_HAS_NO_FREEZE_KEY");
  },

  apply(operation, body) {
    const { ledger, now } = operation;
    const treasury = signingAccount(ledger, byNumber(body.treasury), "INVALID_ACCOUNT_ID");
    const renewer =
      body.autoRenewAccount &&
      signingAccount(ledger, byNumber(body.autoRenewAccount), "INVALID_AUTORENEW_ACCOUNT");
    requireCollectors(operation, body.customFees ?? []);
    requireAccount(operation, treasury.number);
    if (renewer) requireAccount(operation, renewer.number);
    const keys = validKeys(body);
    if (keys.admin) operation.authority.require(keys.admin, "the token's admin key");
    ensure(!treasury.deleted, "INVALID_TREASURY_ACCOUNT_FOR_TOKEN");
    ensure(!renewer?.deleted, "INVALID_AUTORENEW_ACCOUNT");

    const identity = { number: ledger.takeEntityNumber(), isNft: isNft(body) };
    const initialSupply = toBigInt(body.initialSupply);
    const token = ledger.tokens.put({
      ...identity,
      memo: validMemo(body.memo),
      symbol: validLabel(body.symbol, "SYMBOL"),
      name: validLabel(body.name, "NAME"),
      metadata: validMetadata(body.metadata),
      ...lifetimeOf({ ...body, expiry: inLedgerTime(body.expiry, { ledger, now }) }, now),
      customFees: readFees(ledger, identity, body.customFees ?? []),
      decimals: body.decimals ?? 0,
      initialSupply,
      totalSupply: initialSupply,
      maxSupply: toBigInt(body.maxSupply),
      lastSerial: 0n,
      treasury: treasury.number,
      autoRenewAccount: renewer?.number,
      keys,
      freezeDefault: body.freezeDefault ?? false,
      paused: false,
      deleted: false,
      createdAt: now,
      modifiedAt: now,
      feesSetAt: now,
    });
    const holders = [...new Set([token.treasury, ...collectorsPaidInToken(token)])];
    const associations = holders.map((account) => addHolding(ledger, account, token));
    ledger.holdings.put({ ...associations[0]!, balance: initialSupply });
    return {
      entity: token.number,
      associations,
      receipt: { tokenID: tokenId(token.number), newTotalSupply: toLong(initialSupply) },
    };
  },
};

/** A fee collector must sign if the creation associates it with the new token. */
function requireCollectors(operation: Operation, fees: readonly proto.ICustomFee[]): void {
  const entries = fees.map((fee) => ({ fee, collector: collectorOf(operation.ledger, fee) }));
  for (const { fee, collector } of entries) {
    if (fee.fractionalFee || isInOwnToken(fee.fixedFee ?? fee.royaltyFee?.fallbackFee)) {
      requireAccount(operation, collector.number);
    } else requireReceiver(operation, collector);
  }
}

function validKeys(body: Body): Token["keys"] {
  const keys: Token["keys"] = {};
  for (const name of TOKEN_KEYS) {
    const key = keyIn(body, name);
    ensure(!key || isValidKey(key), KEY_STATUSES[name].invalid);
    if (key) keys[name] = key;
  }
  return keys;
}

function lifetimeOf(body: Body, now: Instant): Pick<Token, "expiry" | "autoRenewPeriod"> {
  const period = body.autoRenewPeriod ?? undefined;
  const autoRenewPeriod = period && validAutoRenewPeriod(toBigInt(period.seconds), "INVALID_RENEWAL_PERIOD");
  const end = body.expiry ?? { seconds: toLong(now / SECOND + (autoRenewPeriod ?? 0n)) };
  return { autoRenewPeriod, expiry: validExpiry(end, now, "INVALID_EXPIRATION_TIME") };
}
