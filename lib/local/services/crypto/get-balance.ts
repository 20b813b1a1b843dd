import type { proto } from "#proto";
import { findAccount, findContract } from "../../ledger/accounts.js";
import type { Account } from "../../ledger/rows.js";
import { accountId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { QueryContext, QueryHandler } from "../handler.js";
import { relationshipsOf } from "../token/relationships.js";

type BalanceQuery = proto.ICryptoGetAccountBalanceQuery;

function holderAskedFor({ ledger }: QueryContext, { accountID, contractID }: BalanceQuery): Account {
  const holder = contractID ? findContract(ledger, contractID) : findAccount(ledger, accountID);
  ensure(holder, contractID ? "INVALID_CONTRACT_ID" : "INVALID_ACCOUNT_ID");
  ensure(!holder.deleted, contractID ? "CONTRACT_DELETED" : "ACCOUNT_DELETED");
  return holder;
}

export const getBalance: QueryHandler<BalanceQuery, proto.ICryptoGetAccountBalanceResponse> = {
  check: holderAskedFor,

  answer(context, query) {
    const { number, balance } = holderAskedFor(context, query);
    return {
      accountID: accountId(number),
      balance: toLong(balance),
      tokenBalances: relationshipsOf(context.ledger, number),
    };
  },
};
