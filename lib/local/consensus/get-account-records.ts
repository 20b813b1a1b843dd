import type { proto } from "#proto";
import type { QueryHandler } from "../services/handler.js";
import { accountId, entityNumber, type EntityNumber } from "../protocol/ids.js";
import { ensure } from "../protocol/status.js";
import { recordOf } from "./get-record.js";
import type { RecordsContext } from "./recent-transactions.js";

/** The node's default for `ledger.records.maxQueryableByAccount`. */
const MAX_RECORDS = 180;

type Query = proto.ICryptoGetAccountRecordsQuery;

/** Unlike the other queries, this one finds no account by its alias. */
function accountAskedFor({ ledger }: RecordsContext, { accountID }: Query): EntityNumber {
  const account = ledger.accounts.get(entityNumber(accountID, accountID?.accountNum));
  ensure(account, "INVALID_ACCOUNT_ID");
  ensure(!account.deleted, "ACCOUNT_DELETED");
  ensure(!account.isContract, "INVALID_ACCOUNT_ID");
  return account.number;
}

export const getAccountRecords: QueryHandler<Query, proto.ICryptoGetAccountRecordsResponse, RecordsContext> =
  {
    check: accountAskedFor,

    answer(context, query) {
      const { ledger, recent, wallTime, paymentId } = context;
      const account = accountAskedFor(context, query);
      // A real node answers before the query's own payment has reached consensus.
      const transactions = recent.handledFor(account, wallTime).filter(({ id }) => id !== paymentId);
      return {
        accountID: accountId(account),
        records: transactions.slice(-MAX_RECORDS).map((handled) => recordOf(handled, ledger.chain)),
      };
    },
  };
