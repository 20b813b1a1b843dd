import type { proto } from "@hiero-ledger/proto";
import { EXCHANGE_RATE_SET } from "../ledger/prices.js";
import type { QueryHandler } from "../services/handler.js";
import { fail, statusCode } from "../protocol/status.js";
import { childrenOf } from "./children.js";
import type { Handled } from "./handle.js";
import { type RecordsContext, transactionAskedFor } from "./recent-transactions.js";

export function receiptOf({ receipt, status }: Handled): proto.ITransactionReceipt {
  return Object.assign({}, receipt, { status: statusCode(status), exchangeRate: EXCHANGE_RATE_SET });
}

export const getReceipt: QueryHandler<
  proto.ITransactionGetReceiptQuery,
  proto.ITransactionGetReceiptResponse,
  RecordsContext
> = {
  check: transactionAskedFor,

  answer(context, query) {
    const { handled } = transactionAskedFor(context, query) ?? fail("RECEIPT_NOT_FOUND");
    if (!handled) return { receipt: { status: statusCode("UNKNOWN") } };
    const children = query.includeChildReceipts ? childrenOf(handled) : [];
    return { receipt: receiptOf(handled), childTransactionReceipts: children.map(receiptOf) };
  },
};
