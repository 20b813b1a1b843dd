import { ContractRevertError, type TransactionError } from "../../core/errors.js";
import type { EvmOutcome, MirrorCall } from "../../mirror/call-contract.js";
import { type Context, senderOf } from "../../client/context.js";
import { STATUSES } from "../../sdk/status.js";
import { type EvmSubject, explainFailure, type RunFacts } from "../../reader/explain-failure.js";
import { MAX_GAS } from "../../core/limits.js";
import { refusal } from "../../core/status-advice.js";
import { delegateAdvice, hasBurntGas } from "./delegate-advice.js";

/** An encoded call or deployment. */
export interface EvmCall extends EvmSubject {
  context: Context;
  /** The call data or the initcode, as `0x` hex. */
  data: string;
  /** The HBAR that is sent along, in tinybars. */
  value: bigint;
}

export async function mirrorCallOf(
  { context, contract, data, value }: EvmCall,
  gas?: number,
): Promise<MirrorCall> {
  const from = await senderOf(context);
  return { to: contract?.address, from, data, value, gas: BigInt(gas ?? MAX_GAS) };
}

/** Makes the error for a run that did not succeed. A response code in its revert data is given by name. */
export function evmFailure(subject: EvmSubject, outcome: EvmOutcome, facts?: RunFacts): TransactionError {
  return explainFailure(subject, outcome, facts, STATUSES);
}

/** The advice for a gas limit that is too low for the run even to start. */
export function tooLittleGasAdvice(
  { gasAdvice = "Raise it with the option { gas }." }: EvmSubject,
  gas: number | undefined,
): string {
  return `Its data alone takes more gas than the limit of ${gas}, so it did not run. ${gasAdvice}`;
}

/** Explains a node's refusal, before consensus, of a gas limit that is too low for the run even to start. */
export function gasRefusal(
  call: EvmSubject,
  { status, transactionId, cause }: TransactionError,
  gas: number | undefined,
): TransactionError | undefined {
  if (status !== "INSUFFICIENT_GAS") return undefined;
  const facts = { contractId: call.contract?.id, transactionId, ...(cause !== undefined && { cause }) };
  return refusal(call.subject, { ...facts, status, advice: tooLittleGasAdvice(call, gas) });
}

/**
 * Makes the error of `evmFailure`. A contract reverts when a call that it made runs out of gas, so this says if the
 * caller's limit may be the cause. If nothing else explains the failure, it checks the code for a delegatecall.
 */
export async function diagnosedFailure(
  context: Context,
  subject: EvmSubject,
  outcome: EvmOutcome,
  facts: RunFacts = {},
): Promise<TransactionError> {
  const error = evmFailure(subject, outcome, facts);
  const isOutOfGas = outcome.status === "INSUFFICIENT_GAS";
  const isUnexplained = error instanceof ContractRevertError && error.failedOperations.length === 0;
  const isGasBurnt = isOutOfGas || hasBurntGas(facts.gasUsed ?? 0n, facts.gas);
  const isStarved = !isOutOfGas && (isGasBurnt || outcome.children?.includes("INSUFFICIENT_GAS"));
  const advice = [
    (isOutOfGas || isUnexplained) && (await delegateAdvice(context, subject.contract?.id, isGasBurnt)),
    isStarved &&
      subject.gasAdvice &&
      `A call that it made may have run out of gas, at the limit of ${facts.gas}. ${subject.gasAdvice}`,
  ]
    .filter(Boolean)
    .join(" ");
  return advice ? evmFailure(subject, outcome, { ...facts, advice }) : error;
}
