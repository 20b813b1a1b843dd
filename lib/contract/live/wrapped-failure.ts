import type { ContractExecuteTransaction, Transaction } from "#sdk";
import type { Context } from "../../client/context.js";
import type { Outcome } from "../../client/signer.js";
import { refusal } from "../../core/status-advice.js";
import { EVM_METHODS, methodOf } from "../../sdk/request-kinds.js";
import { draftIn } from "./call-transaction.js";
import { receiptFailure } from "./fetch-result.js";
import { SDK_GAS_ADVICE } from "./given-gas.js";

/** For a transaction that failed in a batch or a schedule, makes the error that it would have given on its own. */
export async function wrappedFailure(
  context: Context,
  subject: string,
  transaction: Transaction | undefined,
  outcome: Outcome,
): Promise<Error> {
  const { status, transactionId } = outcome;
  const ranContract = transaction
    ? EVM_METHODS.includes(methodOf(transaction))
    : status === "CONTRACT_REVERT_EXECUTED";
  if (!ranContract) return refusal(subject, { status, transactionId: transactionId.toString() });
  const { contractId, gas } = (transaction ?? {}) as Partial<ContractExecuteTransaction>;
  const contract = contractId ? { id: contractId.toString() } : undefined;
  const call = (transaction && draftIn(transaction)?.call) ?? {
    subject,
    contract,
    gasAdvice: SDK_GAS_ADVICE,
  };
  return receiptFailure(context, call, outcome, gas?.toNumber());
}
