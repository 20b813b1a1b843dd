import type { Status, Transaction } from "#sdk";
import { UnknownOutcomeError } from "../../core/errors.js";
import type { Context } from "../context.js";
import type { SettleChange } from "../keys/key-slot.js";
import { transact } from "./transact.js";
import type { CheckedTransactionOptions } from "./transaction-options.js";
import { draftOf } from "./write.js";

/**
 * Sends a write that changes something this process keeps, such as a key. Each of `changes` is told whether it
 * succeeded, after a `resume()` too.
 */
export async function writeChanges(
  context: Context,
  subject: string,
  transaction: Transaction,
  options: CheckedTransactionOptions,
  changes: readonly SettleChange[],
): Promise<Status> {
  const settle: SettleChange = (isMade) => changes.forEach((change) => change(isMade));
  try {
    return await transact(context, {
      ...draftOf(subject, transaction, options),
      result({ receipt }) {
        settle(true);
        return receipt.status;
      },
      explain() {
        settle(false);
        return Promise.resolve(undefined);
      },
    });
  } catch (error) {
    if (!(error instanceof UnknownOutcomeError)) settle(false);
    throw error;
  }
}
