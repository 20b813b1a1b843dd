import { ContractExecuteTransaction as SdkContractExecuteTransaction, type Transaction } from "#sdk";
import { type Draft, draftOf } from "../../client/submit/write.js";
import type { EvmSubject } from "../../reader/explain-failure.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import type { CheckedCallOptions } from "./call-options.js";
import type { EvmCall } from "./evm-call.js";

/** The draft of a contract call, with the ABI that explains its failure. */
export interface CallDraft extends Draft {
  transaction: SdkContractExecuteTransaction;
  call: EvmSubject;
}

/**
 * What a contract method's `.transaction()` hands to the user, who may pass it to `batch`, `schedule` or `execute`.
 * It holds its own draft, so that those get the call's signers, signal and ABI back. The field is private because the
 * signers are private keys, and the class keeps the SDK's name because users log it.
 */
export class ContractExecuteTransaction extends SdkContractExecuteTransaction {
  #draft: CallDraft | undefined;

  static draft(
    call: EvmCall,
    options: CheckedCallOptions,
    gas: number,
    functionParameters: Uint8Array,
  ): CallDraft {
    const contractId = call.contract?.id;
    const transaction = new this({ contractId, gas, amount: toHbar(call.value), functionParameters });
    return (transaction.#draft = { ...draftOf(call.subject, transaction, options), transaction, call });
  }

  static draftIn(transaction: Transaction): CallDraft | undefined {
    return #draft in transaction ? transaction.#draft : undefined;
  }
}

/** Gives the draft that a transaction holds, or `undefined` if no contract method made the transaction. */
export function draftIn(transaction: Transaction): CallDraft | undefined {
  return ContractExecuteTransaction.draftIn(transaction);
}
