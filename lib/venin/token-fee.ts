import type { SessionDefaults } from "../config/session-defaults.js";
import { isPlainObject } from "../core/shapes.js";
import { isSdkTransaction } from "../sdk/internals.js";
import { methodOf } from "../sdk/request-kinds.js";
import { toHbar } from "../sdk/values/read-hbar.js";

/**
 * Gives the session's fee cap for tokens to a `TokenCreateTransaction` that has none, alone or in a batch's entry.
 * Anything else is left as it is, and so is a frozen transaction, which may be signed already.
 */
export function capTokenCreation(
  request: unknown,
  { tokenCreateTransactionFee: fee }: SessionDefaults,
): void {
  const transaction = isPlainObject(request) ? request.transaction : request;
  if (fee === undefined || !isSdkTransaction(transaction)) return;
  if (transaction.isFrozen() || transaction.maxTransactionFee || methodOf(transaction) !== "createToken")
    return;
  transaction.setMaxTransactionFee(toHbar(fee));
}
