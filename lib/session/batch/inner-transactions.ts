import { type Key, type PrivateKey, Transaction } from "#sdk";
import { type Context, operatorOf } from "../../client/context.js";
import { assignId } from "../../client/submit/assign-id.js";
import { copiesOf, type Copy, fromSigned } from "../../client/submit/prepare.js";
import { draftIn } from "../../contract/live/call-transaction.js";
import { ArgumentError } from "../../core/errors.js";
import { argumentError, listOf, type Reader, readOptions, refuse, required } from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { isPlainObject } from "../../core/shapes.js";
import { messageOf } from "../../core/text/describe-value.js";
import { isSdkTransaction } from "../../sdk/internals.js";
import { EVM_METHODS, methodOf } from "../../sdk/request-kinds.js";
import { signBody } from "../../sdk/sign-body.js";
import { readSigner, type SignerLike } from "../../sdk/values/read-key.js";
import { type Party, readParty } from "../../sdk/values/read-party.js";

/** A transaction of a batch, with who pays for it and who signs it. */
export interface BatchEntry {
  transaction: Transaction;
  /**
   * Who pays: by default the account in the transaction's id, or else the session's. An account that holds its key
   * also signs.
   */
  payer?: EntityLike;
  /**
   * Keys that sign this transaction alone. `true` stands for the session's key, which otherwise signs only what it
   * pays for.
   */
  signers?: readonly (SignerLike | true)[];
}

interface CheckedEntry {
  label: string;
  transaction: Transaction;
  payer?: Party;
  signers?: (PrivateKey | true)[];
}

/** An inner transaction that every private key at hand has signed. */
export interface SignedInner {
  label: string;
  transaction: Transaction;
  /** Whether the session's account has to sign it. */
  needsOperator: boolean;
}

const MAX_INNER_TRANSACTIONS = 50;

const readTransaction: Reader<Transaction> = (value, label) =>
  isSdkTransaction(value) ? value : refuse(label, "one of the SDK's transactions", value);

const ENTRY = {
  transaction: readTransaction,
  payer: readParty,
  signers: listOf((value, label) => value === true || readSigner(value, label)),
};

const readEntry: Reader<CheckedEntry> = (value, label) => {
  if (!isPlainObject(value)) return { label, transaction: readTransaction(value, label) };
  const entry = readOptions(ENTRY, value, label);
  return { ...entry, label, transaction: required(entry.transaction, `${label}: transaction`) };
};

function problemWith({ transaction, payer }: CheckedEntry, isLast: boolean): string | undefined {
  const method = methodOf(transaction);
  if (method === "atomicBatch" || method === "freeze")
    return "is a batch or a freeze, which no batch may hold";
  if (EVM_METHODS.includes(method) && !isLast)
    return "runs a contract. A batch may have one such transaction, and it must be the last";
  if (transaction.isFrozen() && !transaction.batchKey)
    return "was frozen with no batch key. Leave it unfrozen, or call setBatchKey before it is frozen and signed";
  const named = transaction.transactionId?.accountId?.toString();
  if (payer && named && payer.id.toString() !== named)
    return `has an id by which ${named} pays, so ${payer.id.toString()} cannot`;
  return undefined;
}

/** Reads a batch's list, and refuses one that Hedera would. It changes no transaction. */
export function readEntries(list: unknown): CheckedEntry[] {
  const entries = listOf(readEntry)(list, "batch: transactions");
  if (entries.length === 0 || entries.length > MAX_INNER_TRANSACTIONS) {
    throw new ArgumentError(
      `A batch holds 1 to ${MAX_INNER_TRANSACTIONS} transactions, not ${entries.length}.`,
      {
        code: entries.length === 0 ? "MISSING_VALUE" : "TOO_LARGE",
        subject: "batch",
        argument: "transactions",
      },
    );
  }
  const seen = new Set<unknown>();
  for (const entry of entries) {
    const identity = entry.transaction.transactionId?.toString() ?? entry.transaction;
    const problem = seen.has(identity)
      ? "repeats an earlier transaction, or its id"
      : problemWith(entry, entry === entries.at(-1));
    if (problem)
      throw argumentError(
        seen.has(identity) ? "DUPLICATE_VALUE" : "INVALID_VALUE",
        entry.label,
        `${problem}.`,
      );
    seen.add(identity);
  }
  return entries;
}

async function frozenCopy(
  { label, transaction }: CheckedEntry,
  payer: string,
  batchKey: () => Key,
  clockOffsetMs: number,
): Promise<Copy> {
  if (!transaction.batchKey) transaction.setBatchKey(batchKey());
  let parts: Copy[][];
  try {
    if (!transaction.isFrozen()) {
      if (!transaction.transactionId) assignId(transaction, payer, clockOffsetMs);
      transaction.freeze();
    }
    parts = await copiesOf(transaction);
  } catch (cause) {
    throw new ArgumentError(`${label} cannot be built: ${messageOf(cause)}`, { cause, subject: label });
  }
  if (parts.length === 1) return parts[0]![0]!;
  throw new ArgumentError(
    `${label} is sent in ${parts.length} chunks, and a batch takes only whole transactions.`,
    { code: "TOO_LARGE", subject: label },
  );
}

/** Freezes an entry's transaction for a batch, and gives a copy that every key at hand has signed. */
export async function signInner(
  context: Context,
  entry: CheckedEntry,
  shared: { batchKey: () => Key; signers: readonly PrivateKey[] },
): Promise<SignedInner> {
  const { label, transaction, signers = [] } = entry;
  const operator = operatorOf(context, label);
  const payer = (transaction.transactionId?.accountId ?? entry.payer?.id ?? operator.id).toString();
  if (!/^\d+\.\d+\.\d{1,19}$/.test(payer)) refuse(`${label}: payer`, "an id such as 0.0.1001", payer);
  const { signed } = await frozenCopy(entry, payer, shared.batchKey, context.connection.clockOffsetMs);
  const isOwn = payer === operator.id || signers.includes(true);
  const keys = [
    ...(isOwn ? operator.signer.localKeys() : []),
    ...(entry.payer?.signers() ?? []),
    ...signers.filter((signer) => signer !== true),
    ...(draftIn(transaction)?.signers ?? []),
    ...shared.signers,
  ];
  if (!isOwn && keys.length === 0 && !signed.sigMap?.sigPair?.length) {
    throw new ArgumentError(
      `${label} is paid by ${payer}, who has not signed it. Pass that key in its signers.`,
      { code: "MISSING_KEY", subject: label, entityId: payer },
    );
  }
  const copy = fromSigned(signBody(signed, keys));
  return { label, transaction: copy, needsOperator: isOwn };
}
