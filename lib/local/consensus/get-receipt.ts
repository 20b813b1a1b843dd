import type { proto } from "#proto";
import { type ChainProfile, exchangeRateSet } from "../ledger/chain.js";
import type { QueryHandler } from "../services/handler.js";
import { fail, statusCode } from "../protocol/status.js";
import { childrenOf } from "./children.js";
import type { HandledTransaction } from "./handle.js";
import { type RecordsContext, transactionAskedFor } from "./recent-transactions.js";

export function receiptOf(
  { receipt, status }: HandledTransaction,
  chain: ChainProfile,
): proto.ITransactionReceipt {
  return Object.assign({}, receipt, { status: statusCode(status), exchangeRate: exchangeRateSet(chain) });
}

export const getReceipt: QueryHandler<
  proto.ITransactionGetReceiptQuery,
  proto.ITransactionGetReceiptResponse,
  RecordsContext
> = {
  check: transactionAskedFor,

  answer(context, query) {
    const entry = transactionAskedFor(context, query) ?? fail("RECEIPT_NOT_FOUND");
    const { handled, isDropped } = entry;
    // Hedera has no status for a restore. This one is final to every SDK, and says that nothing ran or was paid.
    if (!handled) return { receipt: { status: statusCode(isDropped ? "TRANSACTION_EXPIRED" : "UNKNOWN") } };
    entry.isAwaited = false;
    const children = query.includeChildReceipts ? childrenOf(handled) : [];
    const { chain } = context.ledger;
    return {
      receipt: receiptOf(handled, chain),
      childTransactionReceipts: children.map((child) => receiptOf(child, chain)),
    };
  },
};
