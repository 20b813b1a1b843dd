import { ContractExecuteTransaction } from "#sdk";
import { getBytes } from "ethers/utils";
import { ArgumentError } from "../../core/errors.js";
import { operatorOf } from "../../client/context.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import { withOptions } from "../../client/submit/transaction-options.js";
import { MAX_TRANSACTION_BYTES } from "../../core/limits.js";
import { type Outcome, transact } from "../../client/submit/transact.js";
import type { CheckedCallOptions } from "./call-options.js";
import { ORIGINS } from "./call-origins.js";
import { chooseGas } from "./choose-gas.js";
import type { EvmCall } from "./evm-call.js";
import { explainFailure } from "./fetch-result.js";
import { ranNoCode, requireCode } from "./has-code.js";
import { unlessAborted } from "../../core/signals.js";

interface BuiltCall {
  /** Neither frozen nor signed. */
  transaction: ContractExecuteTransaction;
  /** False where no node has told whether there is code to run it. */
  isCodeKnown: boolean;
}

export async function buildTransaction(call: EvmCall, options: CheckedCallOptions): Promise<BuiltCall> {
  const functionParameters = getBytes(call.data);
  if (functionParameters.length > MAX_TRANSACTION_BYTES) {
    throw new ArgumentError(
      `${call.subject} has ${functionParameters.length} bytes of call data, ` +
        `and Hedera's limit for a whole transaction is ${MAX_TRANSACTION_BYTES} bytes.`,
    );
  }
  const givenGas = options.gas ?? call.context.defaults.contractTransactionGas;
  const choosing = Promise.resolve(givenGas ?? chooseGas(call, !!options.signers?.length));
  // Both questions are out at once. Missing code is reported first, since it explains whatever the estimate says.
  choosing.catch(() => undefined);
  const isCodeKnown = await unlessAborted(requireCode(call), options.signal);
  const gas = await unlessAborted(choosing, options.signal);
  const amount = toHbar(call.value);
  const transaction = withOptions(
    new ContractExecuteTransaction({ contractId: call.contract?.id, gas, amount, functionParameters }),
    options,
  );
  ORIGINS.set(transaction, { call, signers: options.signers });
  return { transaction, isCodeKnown };
}

export async function writeContract<Result>(
  call: EvmCall,
  options: CheckedCallOptions,
  result: (outcome: Outcome, gas: number | undefined) => Promise<Result>,
): Promise<Result> {
  const { context, subject } = call;
  operatorOf(context, subject);
  const { transaction, isCodeKnown } = await buildTransaction(call, options);
  const gas = transaction.gas?.toNumber();
  return transact(context, {
    subject,
    transaction,
    signers: options.signers,
    emitReceipt: options.emitReceipt ?? context.defaults.emitLiveContractReceipts,
    result: (outcome) => result(outcome, gas),
    explain: (outcome) => explainFailure(context, call, outcome, gas),
    ...(!isCodeKnown && { refute: ({ transactionId }) => ranNoCode(call, transactionId.toString()) }),
  });
}
