import { ContractExecuteTransaction } from "@hashgraph/sdk";
import { getBytes } from "ethers/utils";
import { ArgumentError } from "../../errors.js";
import { operatorOf } from "../../network/context.js";
import { toHbar } from "../../network/input/read-hbar.js";
import { withOptions } from "../../network/input/request-options.js";
import { MAX_TRANSACTION_BYTES } from "../../values/limits.js";
import { type Outcome, transact } from "../../network/submit/transact.js";
import type { CheckedCallOptions } from "./call-options.js";
import { ORIGINS } from "./call-origins.js";
import { chooseGas } from "./choose-gas.js";
import type { EvmCall } from "./evm-call.js";
import { explainFailure } from "./fetch-result.js";
import { unlessAborted } from "../../values/signals.js";

/** The call as an SDK transaction, neither frozen nor signed. */
export async function buildTransaction(
  call: EvmCall,
  options: CheckedCallOptions,
): Promise<ContractExecuteTransaction> {
  const functionParameters = getBytes(call.data);
  if (functionParameters.length > MAX_TRANSACTION_BYTES) {
    throw new ArgumentError(
      `${call.subject} has ${functionParameters.length} bytes of call data, ` +
        `and Hedera's limit for a whole transaction is ${MAX_TRANSACTION_BYTES} bytes.`,
    );
  }
  const gas =
    options.gas ??
    call.context.defaults.contractTransactionGas ??
    (await unlessAborted(chooseGas(call, !!options.signers?.length), options.signal));
  const amount = toHbar(call.value);
  const transaction = withOptions(
    new ContractExecuteTransaction({ contractId: call.contract?.id, gas, amount, functionParameters }),
    options,
  );
  ORIGINS.set(transaction, { call, signers: options.signers });
  return transaction;
}

export async function writeContract<Result>(
  call: EvmCall,
  options: CheckedCallOptions,
  result: (outcome: Outcome, gas: number | undefined) => Promise<Result>,
): Promise<Result> {
  const { context, subject } = call;
  operatorOf(context, subject);
  const transaction = await buildTransaction(call, options);
  const gas = transaction.gas?.toNumber();
  return transact(context, {
    subject,
    transaction,
    signers: options.signers,
    emitReceipt: options.emitReceipt ?? context.defaults.emitLiveContractReceipts,
    result: (outcome) => result(outcome, gas),
    explain: (outcome) => explainFailure(context, call, outcome, gas),
  });
}
