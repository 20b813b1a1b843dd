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

/**
 * The options that every write accepts.
 *
 * Every write can throw these errors: an `ArgumentError` for a bad value or a `ConfigurationError` in a read-only
 * session, before anything is sent; a `NetworkError` or a `WalletError` where it did not run; a `TransactionError`
 * where the network refused it; and an `UnknownOutcomeError` where it may have run, which is to be resumed and not
 * repeated.
 *
 * @example
 * await token.mint(100n, { maxTransactionFee: 2, transactionMemo: "Round 3" });
 */
export interface TransactionOptions {
  /** Keys that sign beside the session's, or accounts that hold theirs. */
  signers?: readonly SignerLike[];
  /** The most to pay in fees. Hedera bills gas apart from this. */
  maxTransactionFee?: HbarAmount;
  /** A public note of up to 100 bytes. */
  transactionMemo?: string;
  /** The id to send it under, whose account pays. Tendril never replaces an id that was given. */
  transactionId?: TransactionId | string;
  /** For how long the network may still run it, from 15 to 180 seconds. */
  transactionValidDuration?: number;
  /** The accounts of the only nodes that it may be sent to. */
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
