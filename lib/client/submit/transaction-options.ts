import type { PrivateKey, TransactionId } from "#sdk";
import {
  listOf,
  type OptionsOf,
  type Readers,
  readMemo,
  readOptions,
  secondsIn,
} from "../../core/options.js";
import type { EntityLike } from "../../core/reference.js";
import { readSignal } from "../../core/signals.js";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { readAccountId, readTransactionId } from "../../sdk/values/read-id.js";
import { readSigner, type SignerLike } from "../../sdk/values/read-key.js";

/** What every write accepts. */
export interface TransactionOptions {
  /** Keys that sign beside the session's. */
  signers?: readonly SignerLike[];
  /** The most to pay in fees. Hedera bills gas apart from this. */
  maxTransactionFee?: HbarAmount;
  transactionMemo?: string;
  transactionId?: TransactionId | string;
  /** In seconds. */
  transactionValidDuration?: number;
  nodeAccountIds?: readonly EntityLike[];
  /** Stops the waiting. What was sent by then cannot be called back, and gives an `UnknownOutcomeError`. */
  signal?: AbortSignal;
}

export const TRANSACTION_OPTIONS = {
  signers: listOf(readSigner),
  maxTransactionFee: readHbar,
  transactionMemo: readMemo,
  transactionId: readTransactionId,
  transactionValidDuration: secondsIn(15, 180),
  nodeAccountIds: listOf(readAccountId),
  signal: readSignal,
};

export type CheckedTransactionOptions = OptionsOf<typeof TRANSACTION_OPTIONS>;

/** Reads the arguments of a write, whose transaction options may be among them or follow them. */
export function readWrite<Spec extends Readers>(
  spec: Spec,
  input: unknown,
  options: unknown,
  subject: string,
): OptionsOf<Spec> & CheckedTransactionOptions {
  const own = readOptions({ ...TRANSACTION_OPTIONS, ...spec }, input, subject) as OptionsOf<Spec> &
    CheckedTransactionOptions;
  return signedBy({ ...own, ...readOptions(TRANSACTION_OPTIONS, options, subject) }, own.signers ?? []);
}

export function signedBy<Options extends CheckedTransactionOptions>(
  options: Options,
  ...keys: (readonly PrivateKey[])[]
): Options {
  return { ...options, signers: [...new Set([...(options.signers ?? []), ...keys.flat()])] };
}
