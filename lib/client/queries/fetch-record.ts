import { type TransactionId, type TransactionRecord, TransactionRecordQuery } from "#sdk";
import type { Context } from "../context.js";
import { openQuery } from "../../sdk/internals.js";
import { askQuery, queryRefusal } from "./ask-query.js";

/** The record of a transaction that has its receipt, failed or not. Nodes keep it for three minutes. */
export async function fetchRecord(
  context: Context,
  transactionId: TransactionId,
): Promise<TransactionRecord> {
  const subject = "The query for its record";
  const query = new TransactionRecordQuery({ transactionId, includeChildren: true });
  const answer = await askQuery(context, subject, query, { likelyPrice: context.connection.recordPrice });
  if (answer.status !== "OK") throw queryRefusal(subject, answer);
  // Each child record costs extra, and a node keeps all of an offer, so only the price of a lone record is offered again.
  if (!answer.response.transactionGetRecord?.childTransactionRecords?.length)
    context.connection.recordPrice = answer.payment;
  const record = await openQuery(query).resultOf(answer.response);
  const { meter } = context;
  if (meter) {
    meter.fees.set(transactionId.toString(), BigInt(record.transactionFee.toTinybars().toString()));
    meter.exchangeRate = record.receipt.exchangeRate ?? meter.exchangeRate;
  }
  return record;
}
