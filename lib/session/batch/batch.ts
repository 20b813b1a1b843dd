import { BatchTransaction, type Transaction, type TransactionReceipt } from "#sdk";
import { type Context, operatorOf } from "../../client/context.js";
import { refuseForeignIds } from "../../client/foreign-ids.js";
import { awaitReceipt } from "../../client/queries/await-receipt.js";
import type { Outcome } from "../../client/signer.js";
import { fitsOneTransaction } from "../../client/submit/prepare.js";
import { transact } from "../../client/submit/transact.js";
import {
  signedBy,
  TRANSACTION_OPTIONS,
  type TransactionOptions,
} from "../../client/submit/transaction-options.js";
import { type Draft, draftOf } from "../../client/submit/write.js";
import { wrappedFailure } from "../../contract/live/wrapped-failure.js";
import { ArgumentError, NetworkError } from "../../core/errors.js";
import { MAX_TRANSACTION_BYTES } from "../../core/limits.js";
import { readOptions } from "../../core/options.js";
import { type KeyLike, readKey, signersOf } from "../../sdk/values/read-key.js";
import { BatchError } from "./batch-error.js";
import { readEntries, type SignedInner, signInner } from "./inner-transactions.js";

/** The options of `session.batch`. They apply to the batch itself, but `signers` also sign every transaction in it. */
export interface BatchOptions extends TransactionOptions {
  /** The key that must sign the batch, for transactions that name none yet. By default it is the session's key. */
  batchKey?: KeyLike;
}

const SUBJECT = "The batch";

async function receiptOf({ connection }: Context, inner: Transaction): Promise<TransactionReceipt> {
  const receipt = await awaitReceipt(connection, inner.transactionId!);
  if (receipt) return receipt;
  throw new NetworkError(`No node or mirror has the receipt of ${inner.transactionId!.toString()}.`, {
    code: "UNREACHABLE",
  });
}

/**
 * Finds the inner transaction that failed. Those before it have the status REVERTED_SUCCESS, and those after it no
 * receipt.
 */
async function explain(context: Context, inner: Transaction[], outer: Outcome): Promise<Error | undefined> {
  if (outer.status !== "INNER_TRANSACTION_FAILED") return undefined;
  for (const [index, transaction] of inner.entries()) {
    const transactionId = transaction.transactionId!;
    const receipt = await awaitReceipt(context.connection, transactionId);
    if (!receipt) break;
    const status = receipt.status.toString();
    if (status === "REVERTED_SUCCESS") continue;
    const cause = await wrappedFailure(context, "It", transaction, { transactionId, receipt, status });
    const failed = { index, transactionId: transactionId.toString(), status };
    return new BatchError(outer.transactionId.toString(), failed, cause);
  }
  return undefined;
}

export async function batch(
  opening: Promise<Context>,
  list: unknown,
  options: BatchOptions | undefined,
): Promise<TransactionReceipt[]> {
  const entries = readEntries(list);
  const checked = readOptions({ ...TRANSACTION_OPTIONS, batchKey: readKey }, options, "batch");
  const context = await opening;
  for (const { transaction } of entries) refuseForeignIds(transaction, context.connection.network);
  const { signer } = operatorOf(context, SUBJECT);
  const ownKey = await signer.ownKey(SUBJECT);
  const shared = {
    batchKey: () => checked.batchKey?.key ?? ownKey.get().key,
    signers: checked.signers ?? [],
  };
  const signed: SignedInner[] = [];
  for (const entry of entries) signed.push(await signInner(context, entry, shared));

  const draft = (): Draft => {
    const transactions = signed.map(({ transaction }) => transaction);
    return draftOf(
      SUBJECT,
      new BatchTransaction({ transactions }),
      signedBy(checked, signersOf(checked.batchKey)),
    );
  };
  const own = signed.filter(({ needsOperator }) => needsOperator);
  // A person is not asked to sign the parts of a batch that cannot be sent.
  if (own.length > 0 && !signer.isUnattended && !(await fitsOneTransaction(context, draft()))) {
    const summary = `${SUBJECT} is over Hedera's limit of ${MAX_TRANSACTION_BYTES} bytes.`;
    throw new ArgumentError(summary, { code: "TOO_LARGE", subject: SUBJECT });
  }
  for (const inner of own) inner.transaction = await signer.signInner(inner.label, inner.transaction);

  const originals = entries.map(({ transaction }) => transaction);
  return transact(context, {
    ...draft(),
    result: () => Promise.all(originals.map((inner) => receiptOf(context, inner))),
    explain: (outcome) => explain(context, originals, outcome),
  });
}
