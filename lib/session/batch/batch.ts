import { BatchTransaction, type Transaction, type TransactionReceipt } from "#sdk";
import { wrappedFailure } from "../../contract/live/wrapped-failure.js";
import { ArgumentError, NetworkError } from "../../core/errors.js";
import { type Context, operatorKeys } from "../../client/context.js";
import {
  TRANSACTION_OPTIONS,
  type TransactionOptions,
  withOptions,
} from "../../client/submit/transaction-options.js";
import { ownKeyOf } from "../../client/signers/own-key.js";
import { type KeyLike, readKey, signersOf } from "../../sdk/values/read-key.js";
import { awaitReceipt } from "../../client/submit/await-receipt.js";
import { type Draft, fitsOneTransaction } from "../../client/submit/prepare.js";
import { type Outcome, transact } from "../../client/submit/transact.js";
import { MAX_TRANSACTION_BYTES } from "../../core/limits.js";
import { readOptions } from "../../core/options.js";
import { BatchError } from "./batch-error.js";
import { readEntries, type SignedInner, signInner, signInnerByWallet } from "./inner-transactions.js";
import { refuseForeignIds } from "../../client/foreign-ids.js";

/** These are for the batch itself, but `signers` also sign every transaction in it. */
export interface BatchOptions extends TransactionOptions {
  /** For transactions that have none yet: the key that must sign the batch. The session's by default. */
  batchKey?: KeyLike;
}

const SUBJECT = "The batch";

async function receiptOf({ connection }: Context, inner: Transaction): Promise<TransactionReceipt> {
  const receipt = await awaitReceipt(connection, inner.transactionId!);
  if (receipt) return receipt;
  throw new NetworkError(`No node or mirror has the receipt of ${inner.transactionId!.toString()}.`);
}

/** Those before the one that failed are at REVERTED_SUCCESS, and those after it have no receipt. */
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
  const ownKey = await ownKeyOf(context, SUBJECT);
  const shared = {
    batchKey: () => checked.batchKey?.key ?? operatorKeys(context, SUBJECT)[0]?.publicKey ?? ownKey.get().key,
    signers: checked.signers ?? [],
  };
  const signed: SignedInner[] = [];
  for (const entry of entries) signed.push(await signInner(context, entry, shared));

  const draftOf = (inner: { transaction: Transaction }[]): Draft => ({
    subject: SUBJECT,
    transaction: withOptions(
      new BatchTransaction({ transactions: inner.map(({ transaction }) => transaction) }),
      checked,
    ),
    signers: [...shared.signers, ...signersOf(checked.batchKey)],
  });
  const forWallet = signed.filter(({ awaitsWallet }) => awaitsWallet);
  // A user is not asked to sign the parts of what cannot be sent.
  if (forWallet.length > 0 && !(await fitsOneTransaction(context, draftOf(signed))))
    throw new ArgumentError(`${SUBJECT} is over Hedera's limit of ${MAX_TRANSACTION_BYTES} bytes.`);
  for (const inner of forWallet) inner.transaction = await signInnerByWallet(context, inner);

  const originals = entries.map(({ transaction }) => transaction);
  return transact(context, {
    ...draftOf(signed),
    result: () => Promise.all(originals.map((inner) => receiptOf(context, inner))),
    explain: (outcome) => explain(context, originals, outcome),
  });
}
