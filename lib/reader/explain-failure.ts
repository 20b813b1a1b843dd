import type { ParsedAbi } from "../abi/read-abi.js";
import { type DecodedRevert, decodeRevert } from "../abi/decode-revert.js";
import type { CallFrame } from "../core/call-frame.js";
import { ContractRevertError, type FailedOperation, type TransactionError } from "../core/errors.js";
import type { EvmOutcome } from "../mirror/call-contract.js";
import { refusal } from "../core/status-advice.js";
import { printable } from "../core/text/describe-value.js";
import { MAX_GAS } from "../core/limits.js";
import { adviceOn, failedOperationsOf } from "./failed-operations.js";
import { type StatusTable, HEDERA_CALL_FAILED, statusInRevert } from "./revert-status.js";

/** What an error about a run of the EVM needs to know. */
export interface EvmSubject {
  /** The call's name in messages, such as `Vault.withdraw`. */
  subject: string;
  abi?: ParsedAbi;
  /** The contract that was called. A deployment has none. */
  contract?: { id: string; address?: string };
  /** What to do if the gas runs out. It is set where the limit is the caller's own. */
  gasAdvice?: string;
}

/** What the trace of a failed run adds to its error. */
export interface TraceFindings {
  trace: CallFrame;
  /** The lines of the Solidity stack, innermost first. */
  solidityStack: string[];
  /** Why it failed, where there is no revert data to say so. */
  cause: string | undefined;
  /** A call that failed just before, and that the contract went on from. */
  after: string | undefined;
}

export interface RunFacts {
  /** The gas limit of the run. */
  gas?: number;
  gasUsed?: bigint;
  transactionId?: string;
  /** More advice, beside that for the run's status and its failed operations. */
  advice?: string;
  /** The revert data as a session has decoded it, with more ABIs than the contract's own. */
  revert?: DecodedRevert;
  /** The failed operations as a session has described them, with their tokens and accounts. */
  operations?: readonly FailedOperation[];
  findings?: TraceFindings;
  fetchTrace?: () => Promise<CallFrame>;
}

export function describeRevert({ errorName, description, data }: DecodedRevert): string {
  if (errorName === "Error") return `"${description}"`;
  return (
    description ??
    (data === "0x" ? "no reason" : `data that the ABI does not describe: ${data.slice(0, 202)}`)
  );
}

/** The operations that failed in a run that reverted. `named` is the status that its revert data holds. */
export function operationsBefore(children: readonly string[], named: string | undefined): FailedOperation[] {
  // A query has no child records, and a mirror may leave them out.
  return failedOperationsOf(named && !children.includes(named) ? [...children, named] : children);
}

/** The error for a run that did not succeed. */
export function explainFailure(
  { subject, abi, contract, gasAdvice }: EvmSubject,
  { status, data, children = [] }: EvmOutcome,
  { gas = MAX_GAS, transactionId, advice, findings, fetchTrace, ...given }: RunFacts = {},
  statuses?: StatusTable,
): TransactionError {
  const { cause, trace, solidityStack, after } = findings ?? {};
  const facts = { contractId: contract?.id, transactionId, fetchTrace, trace, solidityStack, after };
  if (status === "INSUFFICIENT_GAS") {
    const remedy =
      gas < MAX_GAS ? (gasAdvice ?? "Raise it with the option { gas }.") : "That is Hedera's maximum.";
    const limit = `It ran out of gas at the limit of ${gas}. ${remedy}`;
    return refusal(subject, { ...facts, status, advice: advice ? `${limit} ${advice}` : limit });
  }
  if (status !== "CONTRACT_REVERT_EXECUTED") {
    const isVague = cause && status === "CONTRACT_EXECUTION_EXCEPTION";
    return refusal(subject, { ...facts, status, advice: isVague ? `The EVM halted: ${cause}.` : undefined });
  }

  const decoded = given.revert ?? decodeRevert(abi, data, [HEDERA_CALL_FAILED]);
  const named = statusInRevert(decoded, statuses);
  const failedOperations = given.operations ?? operationsBefore(children, named);
  const others = new Set(failedOperations.map((failed) => failed.status).filter((name) => name !== named));
  const earlier = others.size > 0 ? `, after an operation failed with ${[...others].join(", ")}` : "";
  const how = cause && data === "0x" ? `: ${cause}` : ` with ${named ?? describeRevert(decoded)}`;
  return new ContractRevertError(`${subject} reverted${printable(how)}${earlier}`, {
    ...facts,
    ...decoded,
    reason: named ?? decoded.reason,
    subject,
    failedOperations,
    advice: [adviceOn(failedOperations), advice].filter(Boolean).join(" ") || undefined,
  });
}
