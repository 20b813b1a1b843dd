import type { TransactionReceipt } from "#sdk";

/** Labelled facts, shown one a line under an error's summary. Those without a value are left out. */
type Facts = Record<string, string | undefined>;

function withFacts(summary: string, facts: Facts): string {
  const lines = Object.entries(facts).flatMap(([label, value]) =>
    value === undefined ? [] : [`  ${label.padEnd(12)} ${value}`],
  );
  return [summary, ...lines].join("\n");
}

/** The base of every error that Tendril throws. */
export class TendrilError extends Error {
  override name = "TendrilError";
}

/** A setting is bad or missing, or a write was asked of a session that cannot sign. */
export class ConfigurationError extends TendrilError {
  override name = "ConfigurationError";
}

/** A value does not fit. Nothing was sent or paid. */
export class ArgumentError extends TendrilError {
  override name = "ArgumentError";
}

/** One error or warning about Solidity source. Lines and columns count from 1. */
export interface CompileIssue {
  severity: "error" | "warning";
  message: string;
  file?: string;
  line?: number;
  column?: number;
  /** The source line, with a marker under the place. */
  excerpt?: string;
}

function describeIssue({ severity, message, file, line, column, excerpt }: CompileIssue): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return [`${place ? `${place}: ` : ""}${severity}: ${message}`, excerpt].filter(Boolean).join("\n");
}

/** solc refused the source, an import is missing, or no installed compiler fits. */
export class CompileIssues extends TendrilError {
  override name = "CompileIssues";

  constructor(
    /** What is wrong, with the file, line and column where there is one. */
    readonly issues: readonly CompileIssue[],
    options?: ErrorOptions,
  ) {
    super(issues.map(describeIssue).join("\n\n"), options);
  }
}

interface TransactionErrorDetails extends ErrorOptions {
  status: string;
  transactionId?: string;
  contractId?: string;
  /** What the user can do about it. */
  advice?: string;
}

/** The network refused a transaction or a query. */
export class TransactionError extends TendrilError {
  override name = "TransactionError";
  /** The name of Hedera's response code, such as `INVALID_SIGNATURE`. */
  readonly status: string;
  /** Absent where nothing was sent: a view, a simulation or a gas estimate. */
  readonly transactionId: string | undefined;

  constructor(summary: string, details: TransactionErrorDetails) {
    const { status, transactionId, contractId, advice } = details;
    super(withFacts(summary, { contract: contractId, transaction: transactionId, advice }), details);
    this.status = status;
    this.transactionId = transactionId;
  }
}

/** What a contract said when it reverted. */
export interface Revert {
  /** The `require` message, what a panic means, or a custom error with its arguments. */
  reason: string | undefined;
  /** `Error`, `Panic` or the custom error's name. Absent where the ABI does not know the data. */
  errorName: string | undefined;
  /** The error's arguments in order. Named ones can also be read by name. */
  args: readonly unknown[] & Readonly<Record<string, unknown>>;
  /** The raw revert data, as `0x` hex. */
  data: string;
}

/** A native operation that a contract asked a system contract for, and that failed. */
export interface FailedOperation {
  /** The name of its response code, such as `TOKEN_NOT_ASSOCIATED_TO_ACCOUNT`. */
  status: string;
  /** What the user can do about it. */
  advice: string | undefined;
}

interface RevertDetails extends Revert, Omit<TransactionErrorDetails, "status"> {
  failedOperations?: readonly FailedOperation[];
}

/** A contract reverted: in a view, a write, a constructor or a gas estimate. */
export class ContractRevertError extends TransactionError implements Revert {
  override name = "ContractRevertError";
  readonly reason: Revert["reason"];
  readonly errorName: Revert["errorName"];
  readonly args: Revert["args"];
  readonly data: Revert["data"];
  /** The token and account operations that failed on the way, in order. */
  readonly failedOperations: readonly FailedOperation[];

  constructor(summary: string, details: RevertDetails) {
    super(summary, { ...details, status: "CONTRACT_REVERT_EXECUTED" });
    this.reason = details.reason;
    this.errorName = details.errorName;
    this.args = details.args;
    this.data = details.data;
    this.failedOperations = details.failedOperations ?? [];
  }
}

interface ResumableDetails<Result> extends ErrorOptions {
  transactionId: string;
  resume: () => Promise<Result>;
}

abstract class ResumableError<Result> extends TendrilError {
  /** The id under which it was sent. */
  readonly transactionId: string;
  readonly #resume: () => Promise<Result>;

  constructor(summary: string, details: ResumableDetails<Result>) {
    const advice = "Do not send it again: call resume() on this error.";
    super(withFacts(summary, { transaction: details.transactionId, advice }), details);
    this.transactionId = details.transactionId;
    this.#resume = details.resume;
  }

  /** Asks the network again, and gives what the original call would have given. */
  resume(): Promise<Result> {
    return this.#resume();
  }
}

/** A transaction was sent, and whether it ran could not be learned. */
export class UnknownOutcomeError<Result = unknown> extends ResumableError<Result> {
  override name = "UnknownOutcomeError";
}

/** A transaction succeeded, but its result could not be fetched. */
export class ResultUnavailableError<Result = unknown> extends ResumableError<Result> {
  override name = "ResultUnavailableError";
  /** The proof that it succeeded. */
  readonly receipt: TransactionReceipt;

  constructor(summary: string, details: ResumableDetails<Result> & { receipt: TransactionReceipt }) {
    super(summary, details);
    this.receipt = details.receipt;
  }
}

/** An operation of several transactions failed midway. */
export class PartialError<Completed = unknown> extends TendrilError {
  override name = "PartialError";
  /** What had been done by then. */
  readonly completed: Completed;

  constructor(summary: string, details: ErrorOptions & { completed: Completed }) {
    super(summary, details);
    this.completed = details.completed;
  }
}

/** A wallet, or its user, refused. */
export class WalletError extends TendrilError {
  override name = "WalletError";
}

/** A node or the mirror cannot be reached, or answers badly. Nothing was executed. */
export class NetworkError extends TendrilError {
  override name = "NetworkError";
}
