// Burning takes tokens from the treasury out of the supply, and wiping takes them from anyone else.
import type { proto } from "#proto";
import { adjustHolding, usableHolding } from "../../ledger/holdings.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Holding, Token } from "../../ledger/token-rows.js";
import { changeNft, changeToken, findNft, NO_SPENDER, usable } from "../../ledger/tokens.js";
import { toBigInt, toLong } from "../../protocol/numbers.js";
import { ensure, fail, type Status } from "../../protocol/status.js";
import type { OperationResult, TransactionHandler } from "../handler.js";
import { usableAccount } from "../signers.js";
import { checkNamesHolding, checkNamesToken, tokenUnderKey, validBatch } from "./rules.js";

type Body = proto.ITokenBurnTransactionBody;

interface Refusals {
  badAmount: Status;
  noSerials: Status;
  notOwner: Status;
  tooFew: Status;
}

const BURN: Refusals = {
  badAmount: "INVALID_TOKEN_BURN_AMOUNT",
  noSerials: "INVALID_TOKEN_BURN_METADATA",
  notOwner: "TREASURY_MUST_OWN_BURNED_NFT",
  tooFew: "INSUFFICIENT_TOKEN_BALANCE",
};
const WIPE: Refusals = {
  badAmount: "INVALID_WIPING_AMOUNT",
  noSerials: "INVALID_WIPING_AMOUNT",
  notOwner: "ACCOUNT_DOES_NOT_OWN_WIPED_NFT",
  tooFew: "INVALID_WIPING_AMOUNT",
};

function checkQuantity({ amount, serialNumbers }: Body, { badAmount }: Refusals): void {
  ensure(toBigInt(amount) >= 0n, badAmount);
  ensure(toBigInt(amount) === 0n || !serialNumbers?.length, "INVALID_TRANSACTION_BODY");
  ensure(
    (serialNumbers ?? []).every((serial) => toBigInt(serial) > 0n),
    "INVALID_NFT_ID",
  );
}

function destroy(
  ledger: Ledger,
  token: Token,
  holding: Holding,
  body: Body,
  refusals: Refusals,
): OperationResult {
  const given = validBatch([...new Set(body.serialNumbers?.map(toBigInt))]);
  const serials = new Set(token.isNft ? given : []);
  ensure(!token.isNft || serials.size > 0, refusals.noSerials);
  for (const serial of serials) {
    const nft = findNft(ledger, token.number, serial) ?? fail("INVALID_NFT_ID");
    ensure(nft.owner === holding.account, refusals.notOwner);
    changeNft(ledger, nft, { owner: undefined, ...NO_SPENDER });
  }
  const amount = token.isNft ? BigInt(serials.size) : toBigInt(body.amount);
  const totalSupply = token.totalSupply - amount;
  ensure(totalSupply >= 0n, refusals.badAmount);
  adjustHolding(ledger, holding, -amount, refusals.tooFew);
  changeToken(ledger, token.number, { totalSupply });
  return { entity: token.number, receipt: { newTotalSupply: toLong(totalSupply) } };
}

export const burn: TransactionHandler<Body> = {
  check(body) {
    checkNamesToken(body);
    checkQuantity(body, BURN);
  },

  apply(operation, body) {
    const { ledger } = operation;
    const token = usable(tokenUnderKey(operation, body.token, "supply"));
    return destroy(ledger, token, usableHolding(ledger, token.treasury, token.number), body, BURN);
  },
};

export const wipe: TransactionHandler<proto.ITokenWipeAccountTransactionBody> = {
  check(body) {
    checkNamesHolding(body);
    checkQuantity(body, WIPE);
  },

  apply(operation, body) {
    const { ledger } = operation;
    const token = usable(tokenUnderKey(operation, body.token, "wipe"));
    const holding = usableHolding(ledger, usableAccount(ledger, body.account).number, token.number);
    ensure(holding.account !== token.treasury, "CANNOT_WIPE_TOKEN_TREASURY_ACCOUNT");
    return destroy(ledger, token, holding, body, WIPE);
  },
};
