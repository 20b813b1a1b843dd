// Makes the error for a run of the EVM that failed, with all that the session can find out for free.
import type { Context } from "../../client/context.js";
import type { CallFrame } from "../../core/call-frame.js";
import type { FailedOperation, TransactionError } from "../../core/errors.js";
import type { EvmOutcome, MirrorCall } from "../../mirror/call-contract.js";
import {
  type EvmSubject,
  explainFailure,
  operationsBefore,
  type RunFacts,
} from "../../reader/explain-failure.js";
import { statusInRevert } from "../../reader/revert-status.js";
import { STATUSES } from "../../sdk/status.js";
import { decodeKnownRevert } from "../known/decode-known-revert.js";
import { placeNames } from "../known/identify-entity.js";
import { fragmentsAt } from "../known/known-fragments.js";
import { loadTraces } from "../trace/load-traces.js";
import type { SystemCall } from "../trace/recorded-call.js";
import type { TracedRun } from "../trace/traces.js";
import { delegateAdvice, hasBurntGas } from "./delegate-advice.js";

/** What the caller knows of a run beyond its outcome. */
export interface RunDetails extends Pick<RunFacts, "gas" | "gasUsed" | "transactionId"> {
  /** The call that repeats a run which was not a transaction. */
  simulation?: MirrorCall;
  /** The run's calls of system contracts, where its record has told them. */
  systemCalls?: readonly SystemCall[];
  /** The name under which the mirror knows a transaction's result, where that is not its id. */
  resultName?: string;
}

/** A failure must be reported even if a page cannot fetch the code for traces, or the mirror answers nonsense. */
function orNothing<Result>({ log }: Context, attempt: Promise<Result>): Promise<Result | undefined> {
  return attempt.catch((error: unknown) => void log.debug(`A trace was left out: ${String(error)}`));
}

/** Builds the tree of a transaction's calls from the mirror. */
async function traceOf(context: Context, transactionId: string): Promise<CallFrame> {
  await placeNames(context);
  return (await loadTraces()).traceTransaction(context, transactionId);
}

/** Gives a transaction's result its `getTrace`, which is not enumerable, so that the result stays plain data. */
export function withGetTrace<Result extends { transactionId: string }>(
  result: Result,
  context: Context,
): Result & { getTrace(): Promise<CallFrame> } {
  const value = (): Promise<CallFrame> => traceOf(context, result.transactionId);
  return Object.defineProperty(result, "getTrace", { value }) as Result & { getTrace: typeof value };
}

/** Only a development network is traced unasked. On a real one that would take seconds, and several requests. */
export async function traceUnasked(
  context: Context,
  outcome: Pick<EvmOutcome, "status"> & Partial<EvmOutcome>,
  { transactionId, resultName = transactionId, simulation }: RunDetails,
): Promise<TracedRun | undefined> {
  // The mirror knows a scheduled call by the id of its schedule's creation, which may be a contract call itself.
  const isAmbiguous = resultName?.includes("/");
  const what = resultName ? { transaction: resultName } : simulation && { simulation };
  if (!what || isAmbiguous || !context.connection.isDevelopment) return undefined;
  return orNothing(
    context,
    loadTraces().then(({ traceRun }) => traceRun(context, what, outcome)),
  );
}

/** Adds the token and the accounts to each operation's advice, where a trace or the record shows its arguments. */
export async function withParties(
  context: Context,
  failed: FailedOperation[],
  traced: TracedRun | undefined,
  { systemCalls = [], transactionId }: RunDetails,
): Promise<FailedOperation[]> {
  const calls = traced?.systemCalls ?? systemCalls;
  if (failed.length === 0 || calls.length === 0) return failed;
  const awaited = traced ? undefined : transactionId;
  const describing = loadTraces().then(({ describeOperations }) =>
    describeOperations(context, failed, calls, awaited),
  );
  return (await orNothing(context, describing)) ?? failed;
}

async function factsOf(
  context: Context,
  { abi, contract }: EvmSubject,
  outcome: EvmOutcome,
  details: RunDetails,
): Promise<RunFacts> {
  const { gas, gasUsed, transactionId } = details;
  await placeNames(context);
  const findings = await traceUnasked(context, outcome, details);
  const own = [...(abi?.fragments ?? []), ...(contract ? fragmentsAt(context.known, contract) : [])];
  const revert = decodeKnownRevert(context.known, own, outcome.data, findings);
  const isRevert = outcome.status === "CONTRACT_REVERT_EXECUTED";
  const failed = isRevert ? operationsBefore(outcome.children ?? [], statusInRevert(revert, STATUSES)) : [];
  const operations = await withParties(context, failed, findings, details);
  const fetchTrace =
    findings?.withFolder ??
    (transactionId === undefined ? undefined : (): Promise<CallFrame> => traceOf(context, transactionId));
  return { gas, gasUsed, transactionId, revert, operations, findings, fetchTrace };
}

/** Makes the error for a run that did not succeed. A response code in its revert data is given by name. */
export async function evmFailure(
  context: Context,
  subject: EvmSubject,
  outcome: EvmOutcome,
  details: RunDetails = {},
): Promise<TransactionError> {
  return explainFailure(subject, outcome, await factsOf(context, subject, outcome, details), STATUSES);
}

/**
 * Makes the error of `evmFailure`. A contract reverts when a call that it made runs out of gas, so this says if the
 * caller's limit may be the cause. If nothing else explains the failure, it checks the code for a delegatecall.
 */
export async function diagnosedFailure(
  context: Context,
  subject: EvmSubject,
  outcome: EvmOutcome,
  details: RunDetails = {},
): Promise<TransactionError> {
  const facts = await factsOf(context, subject, outcome, details);
  const isOutOfGas = outcome.status === "INSUFFICIENT_GAS";
  const isUnexplained = outcome.status === "CONTRACT_REVERT_EXECUTED" && !facts.operations?.length;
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
  return explainFailure(subject, outcome, { ...facts, advice: advice || undefined }, STATUSES);
}
