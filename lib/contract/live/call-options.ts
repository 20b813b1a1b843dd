import type { TransactionId } from "#sdk";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { readTinybars } from "../../core/tinybars.js";
import { readTransactionId } from "../../sdk/values/read-id.js";
import { type OptionsOf, readFlag } from "../../core/options.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { readOptionalGas } from "../../core/limits.js";

/**
 * The optional first argument of every contract method.
 *
 * @example
 * await vault.deposit({ amount: 1.5, gas: 200_000 }, receiver);
 */
export interface CallOptions extends TransactionOptions {
  /** The gas limit. It is estimated by default. */
  gas?: number | bigint;
  /** The HBAR to send with a payable function. */
  amount?: HbarAmount;
  /** The exact payment for a view. Giving it makes the view a paid query to a consensus node. */
  queryPayment?: HbarAmount;
  /** The highest payment for a view. Giving it makes the view a paid query to a consensus node. */
  maxQueryPayment?: HbarAmount;
  /** The id of the transaction that pays for a view. Giving it makes the view a paid query to a consensus node. */
  paymentTransactionId?: TransactionId | string;
  /** Whether the session's receipt subscribers are told of this call. */
  emitReceipt?: boolean;
  /** Whether a write gives its receipt in place of its result. */
  onlyReceipt?: boolean;
}

export const CALL_OPTIONS = {
  ...TRANSACTION_OPTIONS,
  gas: readOptionalGas,
  amount: readTinybars,
  queryPayment: readHbar,
  maxQueryPayment: readHbar,
  paymentTransactionId: readTransactionId,
  emitReceipt: readFlag,
  onlyReceipt: readFlag,
};

export type CheckedCallOptions = OptionsOf<typeof CALL_OPTIONS>;
