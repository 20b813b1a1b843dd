import type { ParsedAbi } from "../abi/read-abi.js";
import { decodeRevert } from "../abi/decode-revert.js";
import { ContractRevertError, type Revert, type TransactionError } from "../core/errors.js";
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

export interface RunFacts {
  /** The gas limit of the run. */
  gas?: number;
  gasUsed?: bigint;
  transactionId?: string;
  /** More advice, beside that for the run's status and its failed operations. */
  advice?: string;
}

function describeRevert({ errorName, reason, data }: Revert): string {
  if (errorName === "Error") return `"${reason}"`;
  return (
    reason ?? (data === "0x" ? "no reason" : `data that the ABI does not describe: ${data.slice(0, 202)}`)
  );
}

/** The error for a run that did not succeed. */
export function explainFailure(
  { subject, abi, contract, gasAdvice }: EvmSubject,
  { status, data, children = [] }: EvmOutcome,
  { gas = MAX_GAS, transactionId, advice }: RunFacts = {},
  statuses?: StatusTable,
): TransactionError {
  const facts = { contractId: contract?.id, transactionId };
  if (status === "INSUFFICIENT_GAS") {
    const remedy =
      gas < MAX_GAS ? (gasAdvice ?? "Raise it with the option { gas }.") : "That is Hedera's maximum.";
    const limit = `It ran out of gas at the limit of ${gas}. ${remedy}`;
    return refusal(subject, { ...facts, status, advice: advice ? `${limit} ${advice}` : limit });
  }
  if (status !== "CONTRACT_REVERT_EXECUTED") return refusal(subject, { ...facts, status });

  const decoded = decodeRevert(abi, data, [HEDERA_CALL_FAILED]);
  const named = statusInRevert(decoded, statuses);
  const revert = { ...decoded, reason: named ?? decoded.reason };
  // A query has no child records, and a mirror may leave them out.
  const failedOperations = failedOperationsOf(
    named && !children.includes(named) ? [...children, named] : children,
  );
  const others = new Set(failedOperations.map((failed) => failed.status).filter((name) => name !== named));
  const after = others.size > 0 ? `, after an operation failed with ${[...others].join(", ")}` : "";
  return new ContractRevertError(`${subject} reverted with ${printable(describeRevert(revert))}${after}`, {
    ...facts,
    ...revert,
    subject,
    failedOperations,
    advice: [adviceOn(failedOperations), advice].filter(Boolean).join(" ") || undefined,
  });
}
