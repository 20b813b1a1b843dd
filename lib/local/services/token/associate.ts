import type { proto } from "#proto";
import { addHolding, findHolding, holdingOf } from "../../ledger/holdings.js";
import { holdingKey } from "../../ledger/ledger.js";
import { namedToken, tokenNumber, usable } from "../../ledger/tokens.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { ensure } from "../../protocol/status.js";
import { ensureDistinct } from "../attributes.js";
import type { Operation, TransactionHandler } from "../handler.js";
import { byNumber, requireAccount, signingAccount } from "../signers.js";

type Body = proto.ITokenAssociateTransactionBody;

function check({ account, tokens }: Body): void {
  ensure(account, "INVALID_ACCOUNT_ID");
  ensureDistinct((tokens ?? []).map(tokenNumber), "TOKEN_ID_REPEATED_IN_TOKEN_LIST");
}

function consentingAccount(operation: Operation, body: Body): EntityNumber {
  const { number, deleted } = signingAccount(operation.ledger, byNumber(body.account), "INVALID_ACCOUNT_ID");
  requireAccount(operation, number);
  ensure(!deleted, "ACCOUNT_DELETED");
  return number;
}

export const associate: TransactionHandler<Body> = {
  check,

  apply(operation, body) {
    const { ledger } = operation;
    const account = consentingAccount(operation, body);
    for (const token of (body.tokens ?? []).map((id) => usable(namedToken(ledger, id)))) {
      ensure(!findHolding(ledger, account, token.number), "TOKEN_ALREADY_ASSOCIATED_TO_ACCOUNT");
      addHolding(ledger, account, token);
    }
    return { entity: account };
  },
};

export const dissociate: TransactionHandler<Body> = {
  check,

  apply(operation, body) {
    const { ledger } = operation;
    const account = consentingAccount(operation, body);
    for (const id of body.tokens ?? []) {
      const holding = holdingOf(ledger, account, tokenNumber(id));
      const token = ledger.tokens.existing(holding.token);
      // An account may dissociate from a deleted token whatever its balance, which is then dropped.
      if (!token.deleted) {
        ensure(usable(token).treasury !== account, "ACCOUNT_IS_TREASURY");
        ensure(!holding.frozen, "ACCOUNT_FROZEN_FOR_TOKEN");
        ensure(
          holding.balance === 0n,
          token.isNft ? "ACCOUNT_STILL_OWNS_NFTS" : "TRANSACTION_REQUIRES_ZERO_TOKEN_BALANCES",
        );
      }
      ledger.holdings.remove(holdingKey(holding));
    }
    return { entity: account };
  },
};
