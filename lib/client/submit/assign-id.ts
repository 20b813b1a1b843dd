import { type TopicCreateTransaction, Transaction } from "#sdk";
import { methodOf } from "../../sdk/request-kinds.js";
import { newTransactionId } from "../transaction-id.js";

/** Gives a transaction that is not frozen a new id, by which `payerId` pays. */
export function assignId(transaction: Transaction, payerId: string, clockOffsetMs: number): void {
  transaction.setTransactionId(newTransactionId(payerId, clockOffsetMs));
  // On freezing, the SDK makes the payer renew a new topic, and a new token that has a renewal period. Another copy of
  // the SDK fails on this copy's `AccountId` there, so the same is done here with text.
  const creation = transaction as TopicCreateTransaction;
  if (creation.autoRenewAccountId !== null || transaction instanceof Transaction) return;
  const method = methodOf(transaction);
  if (method === "createTopic" || (method === "createToken" && creation.autoRenewPeriod))
    creation.setAutoRenewAccountId(payerId);
}
