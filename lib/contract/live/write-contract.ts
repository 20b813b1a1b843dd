import { ContractExecuteTransaction } from "#sdk";
import { getBytes } from "ethers/utils";
import { operatorOf } from "../../client/context.js";
import type { Outcome } from "../../client/signer.js";
import { transact } from "../../client/submit/transact.js";
import { draftOf } from "../../client/submit/write.js";
import { ArgumentError } from "../../core/errors.js";
import { MAX_TRANSACTION_BYTES } from "../../core/limits.js";
import { unlessAborted } from "../../core/signals.js";
import { toHbar } from "../../sdk/values/read-hbar.js";
import type { CheckedCallOptions } from "./call-options.js";
import type { CallDraft } from "./call-transaction.js";
import { chooseGas } from "./choose-gas.js";
import { type EvmCall, gasRefusal } from "./evm-call.js";
import { receiptFailure } from "./fetch-result.js";
import { withGivenGas } from "./given-gas.js";
import { ranNoCode, requireCode } from "./has-code.js";

interface BuiltCall {
  draft: CallDraft;
  /** Whether a node has confirmed that there is code to run the call. It is false if no node answered. */
  isCodeKnown: boolean;
}

export async function buildCall(call: EvmCall, options: CheckedCallOptions): Promise<BuiltCall> {
  const functionParameters = getBytes(call.data);
  if (functionParameters.length > MAX_TRANSACTION_BYTES) {
    throw new ArgumentError(
      `${call.subject} has ${functionParameters.length} bytes of call data, ` +
        `and Hedera's limit for a whole transaction is ${MAX_TRANSACTION_BYTES} bytes.`,
      {
        code: "TOO_LARGE",
        subject: call.subject,
        expected: `at most ${MAX_TRANSACTION_BYTES} bytes`,
        received: `${functionParameters.length} bytes`,
      },
    );
  }
  const { call: limited, gas: givenGas } = withGivenGas(call, options.gas, "contractTransactionGas");
  const choosing = Promise.resolve(givenGas ?? chooseGas(call, !!options.signers?.length));
  // The gas estimate and the check for code run at the same time. Missing code is reported first, since it would
  // explain any failure of the estimate.
  choosing.catch(() => undefined);
  const isCodeKnown = await unlessAborted(requireCode(call), options.signal);
  const gas = await unlessAborted(choosing, options.signal);
  const [contractId, amount] = [call.contract?.id, toHbar(call.value)];
  const transaction = new ContractExecuteTransaction({ contractId, gas, amount, functionParameters });
  return {
    draft: { ...draftOf(call.subject, transaction, options), transaction, call: limited },
    isCodeKnown,
  };
}

export async function writeContract<Result>(
  call: EvmCall,
  options: CheckedCallOptions,
  result: (outcome: Outcome, gas: number | undefined) => Promise<Result>,
  fetchesResult = true,
): Promise<Result> {
  const { context, subject } = call;
  const { reads } = operatorOf(context, subject).signer;
  if (fetchesResult) reads.requireResults?.(subject);
  const { draft, isCodeKnown } = await buildCall(call, options);
  const gas = draft.transaction.gas?.toNumber();
  return transact(context, {
    ...draft,
    emitReceipt: options.emitReceipt ?? context.defaults.emitLiveContractReceipts,
    result: (outcome) => result(outcome, gas),
    explain: (outcome) => receiptFailure(context, draft.call, outcome, gas),
    explainRefusal: (error) => gasRefusal(draft.call, error, gas),
    ...(!isCodeKnown && { verify: ({ transactionId }) => ranNoCode(call, transactionId.toString()) }),
  });
}
