// A write is plain data. Whoever builds one puts in it all that the later steps need.
import type { PrivateKey, Transaction } from "#sdk";
import type { TransactionError } from "../../core/errors.js";
import type { Outcome } from "../signer.js";
import { capByDefault } from "./fee-cap.js";
import type { CheckedTransactionOptions } from "./transaction-options.js";

/** A transaction that has yet to be frozen and signed. */
export interface Draft {
  /** What messages call it, such as `Vault.withdraw`. */
  subject: string;
  transaction: Transaction;
  /** Keys that sign beside the operator's. */
  signers: readonly PrivateKey[] | undefined;
  /** Aborts the first wait. `resume()` ignores it, since it has usually fired by then. */
  signal: AbortSignal | undefined;
}

/** A draft, and what to make of its outcome. */
export interface Write<Result> extends Draft {
  /** Whether receipt subscribers hear of it. True by default. */
  emitReceipt?: boolean;
  /** Makes the caller's result after a success. If it throws, `resume()` runs it again. */
  result(outcome: Outcome): Result | Promise<Result>;
  /** Makes an error for a failed receipt that says more than its status does. */
  explain?(outcome: Outcome): Promise<Error | undefined>;
  /** Makes an error for a refusal before consensus that says more than its status does. */
  explainRefusal?(error: TransactionError): Error | undefined;
  /** Makes an error where the receipt says SUCCESS although the transaction did not do its work. */
  verify?(outcome: Outcome): Promise<Error | undefined>;
}

/** Applies a caller's options. Most are set on the transaction, and the SDK has no place for the other two. */
export function draftOf(
  subject: string,
  transaction: Transaction,
  options: CheckedTransactionOptions,
): Draft {
  const { maxTransactionFee, transactionMemo, transactionId, transactionValidDuration, nodeAccountIds } =
    options;
  if (maxTransactionFee) transaction.setMaxTransactionFee(maxTransactionFee);
  else capByDefault(transaction);
  if (transactionMemo !== undefined) transaction.setTransactionMemo(transactionMemo);
  if (transactionId) transaction.setTransactionId(transactionId);
  if (transactionValidDuration) transaction.setTransactionValidDuration(transactionValidDuration);
  if (nodeAccountIds?.length) transaction.setNodeAccountIds(nodeAccountIds);
  return { subject, transaction, signers: options.signers, signal: options.signal };
}
