import { type HolderFeatures, HOLDER_FEATURES } from "../../entities/base/holder-features.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { type EntityLike } from "../../core/reference.js";
import { orNull, readMemo } from "../../core/options.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { type KeyLike, readKey } from "../../sdk/values/read-key.js";

/** The settings of a contract that can be given when it is deployed, and changed later with `updateEntity`. */
export interface ContractFeatures extends HolderFeatures, TransactionOptions {
  /**
   * The key that may update and delete the contract. `null` makes the contract immutable. The contract's code can act
   * for every account and token role that has the same key, so the default is a unique key that the session can sign
   * for.
   */
  adminKey?: KeyLike | null;
  /** The contract's memo, of up to 100 bytes. */
  contractMemo?: string;
  /** The account that pays to renew the contract. It has to sign. */
  autoRenewAccountId?: EntityLike;
}

export const CONTRACT_FEATURES = {
  ...HOLDER_FEATURES,
  ...TRANSACTION_OPTIONS,
  adminKey: orNull(readKey),
  contractMemo: readMemo,
  autoRenewAccountId: readAccountId,
};
