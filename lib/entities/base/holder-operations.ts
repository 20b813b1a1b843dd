import { type Hbar, type Status, TokenAssociateTransaction, TransferTransaction } from "#sdk";
import type { Context } from "../../client/context.js";
import { capped, CENTS } from "../../client/submit/fee-cap.js";
import { writeInParts } from "../../client/submit/in-parts.js";
import { writeStatus } from "../../client/submit/transact.js";
import { type CheckedTransactionOptions, signedBy } from "../../client/submit/transaction-options.js";
import { ArgumentError } from "../../core/errors.js";
import type { Party } from "../../sdk/values/read-party.js";
import { receiverSigners } from "./receiver-signers.js";

export interface HbarTransfer {
  from: string;
  to: Party;
  amount: Hbar;
  /** Whether the payer spends an allowance that `from` gave it. */
  approved?: boolean;
}

export async function sendHbar(
  context: Context,
  { from, to, amount, approved }: HbarTransfer,
  options: CheckedTransactionOptions,
): Promise<Status> {
  const subject = `The transfer of ${amount.toString()} to ${to.id.toString()}`;
  if (from === to.id.toString())
    throw new ArgumentError(`${subject} is from that same account.`, {
      code: "CONFLICTING_OPTIONS",
      subject,
      entityId: from,
    });
  const transfer = capped(new TransferTransaction(), CENTS.transfer).addHbarTransfer(to.id, amount);
  if (approved) transfer.addApprovedHbarTransfer(from, amount.negated());
  else transfer.addHbarTransfer(from, amount.negated());
  return writeStatus(context, subject, transfer, signedBy(options, await receiverSigners(context, to)));
}

export function associateTokens(
  context: Context,
  accountId: string,
  items: readonly string[],
  options: CheckedTransactionOptions,
): Promise<Status> {
  return writeInParts(context, {
    subject: `The association of ${accountId}`,
    items,
    noun: "tokens",
    limit: Infinity,
    options,
    build: (tokenIds) =>
      capped(new TokenAssociateTransaction({ accountId, tokenIds }), CENTS.association * tokenIds.length),
  });
}
