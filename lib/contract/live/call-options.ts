import type { TransactionId } from "#sdk";
import { type HbarAmount, readHbar } from "../../sdk/values/read-hbar.js";
import { readTinybars } from "../../core/tinybars.js";
import { readTransactionId } from "../../sdk/values/read-id.js";
import { type OptionsOf, readFlag } from "../../core/options.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { readGas } from "../../core/limits.js";

/** The optional first argument of every contract method. */
export interface CallOptions extends TransactionOptions {
  /** The gas limit. Estimated by default. */
  gas?: number | bigint;
  /** The HBAR to send with a payable function. */
  amount?: HbarAmount;
  /** Each of these three makes a read a paid query to a consensus node. */
  queryPayment?: HbarAmount;
  maxQueryPayment?: HbarAmount;
  paymentTransactionId?: TransactionId | string;
  /** Whether receipt subscribers hear of this call. */
  emitReceipt?: boolean;
  /** Gives a write's receipt in place of its result. */
  onlyReceipt?: boolean;
}

export const CALL_OPTIONS = {
  ...TRANSACTION_OPTIONS,
  gas: readGas,
  amount: readTinybars,
  queryPayment: readHbar,
  maxQueryPayment: readHbar,
  paymentTransactionId: readTransactionId,
  emitReceipt: readFlag,
  onlyReceipt: readFlag,
};

export type CheckedCallOptions = OptionsOf<typeof CALL_OPTIONS>;
