import { ContractRevertError, type TransactionError } from "../../core/errors.js";
import type { EvmOutcome, MirrorCall } from "../../mirror/call-contract.js";
import type { Context } from "../../client/context.js";
import { STATUSES } from "../../sdk/status.js";
import { type EvmSubject, explainFailure, type RunFacts } from "../../reader/explain-failure.js";
import { MAX_GAS } from "../../core/limits.js";
import { delegateAdvice, hasBurntGas } from "./delegate-advice.js";

/** An encoded call or deployment. */
export interface EvmCall extends EvmSubject {
  context: Context;
  /** The call data or the initcode, as `0x` hex. */
  data: string;
  /** The HBAR that is sent along, in tinybars. */
  value: bigint;
}

export function mirrorCallOf({ context, contract, data, value }: EvmCall, gas?: number): MirrorCall {
  const from = context.operator?.address;
  return { to: contract?.address, from, data, value, gas: BigInt(gas ?? MAX_GAS) };
}

/** Makes the error for a run that did not succeed. A response code in its revert data is given by name. */
export function evmFailure(subject: EvmSubject, outcome: EvmOutcome, facts?: RunFacts): TransactionError {
  return explainFailure(subject, outcome, facts, STATUSES);
}

/** Makes the error of `evmFailure`. If nothing else explains the failure, it checks the code for a delegatecall. */
export async function diagnosedFailure(
  context: Context,
  subject: EvmSubject,
  outcome: EvmOutcome,
  facts: RunFacts = {},
): Promise<TransactionError> {
  const error = evmFailure(subject, outcome, facts);
  const isOutOfGas = outcome.status === "INSUFFICIENT_GAS";
  const isUnexplained = error instanceof ContractRevertError && error.failedOperations.length === 0;
  if (!isOutOfGas && !isUnexplained) return error;
  const isGasBurnt = isOutOfGas || hasBurntGas(facts.gasUsed ?? 0n, facts.gas);
  const advice = await delegateAdvice(context, subject.contract?.id, isGasBurnt);
  return advice ? evmFailure(subject, outcome, { ...facts, advice }) : error;
}
