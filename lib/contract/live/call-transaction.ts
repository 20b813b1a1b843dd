import type { ContractExecuteTransaction, Transaction } from "#sdk";
import type { Draft } from "../../client/submit/write.js";
import type { EvmSubject } from "../../reader/explain-failure.js";

/** The draft of a contract call, with the ABI that explains its failure. */
export interface CallDraft extends Draft {
  transaction: ContractExecuteTransaction;
  call: EvmSubject;
}

const DRAFT: unique symbol = Symbol("draft");

/**
 * Gives the SDK transaction that a contract method's `.transaction()` hands to the user. This is the one place where a
 * draft leaves Tendril, so the transaction holds it, and `batch`, `schedule` and `execute` get the call's signers,
 * signal and ABI back. It is behind a function, so that no log can show the signers' private keys.
 */
export function transactionWith(draft: CallDraft): ContractExecuteTransaction {
  return Object.defineProperty(draft.transaction, DRAFT, { value: () => draft });
}

/** Gives the draft that a transaction holds, or `undefined` if no contract method made the transaction. */
export function draftIn(transaction: Transaction): CallDraft | undefined {
  return (transaction as { [DRAFT]?: () => CallDraft })[DRAFT]?.();
}
