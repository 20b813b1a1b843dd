import type { proto } from "@hiero-ledger/proto";
import { usd } from "../ledger/prices.js";
import { functionResult } from "../services/contract/function-result.js";
import type { QueryHandler } from "../services/handler.js";
import { accountId } from "../wire/ids.js";
import { toLong } from "../wire/numbers.js";
import { fail } from "../wire/status.js";
import { toTimestamp } from "../wire/time.js";
import { receiptOf } from "./get-receipt.js";
import type { Handled } from "./handle.js";
import { type RecordsContext, transactionAskedFor } from "./recent-transactions.js";

function recordOf(handled: Handled): proto.ITransactionRecord {
  const { body, execution, transfers } = handled;
  return {
    receipt: receiptOf(handled),
    transactionHash: handled.hash,
    consensusTimestamp: toTimestamp(handled.consensusAt),
    transactionID: body.transactionID,
    memo: body.memo,
    transactionFee: toLong(handled.fee),
    transferList: {
      accountAmounts: transfers.map(({ account, amount }) => ({
        accountID: accountId(account),
        amount: toLong(amount),
      })),
    },
    contractCallResult: execution && body.contractCall && functionResult(execution, "call"),
    contractCreateResult: execution && body.contractCreateInstance && functionResult(execution, "creation"),
  };
}

export const getRecord: QueryHandler<
  proto.ITransactionGetRecordQuery,
  proto.ITransactionGetRecordResponse,
  RecordsContext
> = {
  price: () => usd(0.0001),
  check: transactionAskedFor,
  answer: (context, query) => ({
    transactionRecord: recordOf(transactionAskedFor(context, query)?.handled ?? fail("RECORD_NOT_FOUND")),
  }),
};
