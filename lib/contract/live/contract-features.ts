import { type HolderFeatures, HOLDER_FEATURES } from "../../entities/base/holder-features.js";
import { readAccountId } from "../../sdk/values/read-id.js";
import { type EntityLike } from "../../core/reference.js";
import { orNull, readMemo } from "../../core/options.js";
import { TRANSACTION_OPTIONS, type TransactionOptions } from "../../client/submit/transaction-options.js";
import { type KeyLike, readKey } from "../../sdk/values/read-key.js";

/** What can be set when a contract is deployed, and changed later. */
export interface ContractFeatures extends HolderFeatures, TransactionOptions {
  /**
   * May update and delete the contract; `null` makes it immutable. The contract's code can act for every account
   * and token role that has the same key, so the default is a key of its own that the session can sign for.
   */
  adminKey?: KeyLike | null;
  contractMemo?: string;
  autoRenewAccountId?: EntityLike;
}

export const CONTRACT_FEATURES = {
  ...HOLDER_FEATURES,
  ...TRANSACTION_OPTIONS,
  adminKey: orNull(readKey),
  contractMemo: readMemo,
  autoRenewAccountId: readAccountId,
};
