import type { TransactionReceipt } from "#sdk";
import type { CallFrame } from "./call-frame.js";
import type { ErrorCode } from "./error-codes.js";

/** What an error can be told besides its summary: a `cause`, a `code`, and any of the fields of `TendrilError`. */
export interface ErrorDetails extends ErrorOptions, Partial<Pick<TendrilError, "code" | DetailName>> {}

type DetailName = (typeof FIELDS)[number];

/** Only these are copied from the details, so that nothing else that a caller passes along can end up in a log. */
const FIELDS = [
  "subject",
  "argument",
  "argumentIndex",
  "problem",
  "expected",
  "received",
  "abiType",
  "choices",
  "entityId",
  "contractId",
  "path",
  "advice",
] as const;

function withDefaultCode(code: ErrorCode, details?: ErrorDetails): ErrorDetails {
  return { ...details, code: details?.code ?? code };
}

/** Puts each fact that has a value on a labelled line of its own, under the summary. */
function withFacts(summary: string, facts: Record<string, string | undefined>): string {
  const lines = Object.entries(facts).flatMap(([label, value]) =>
    value === undefined ? [] : [`  ${label.padEnd(12)} ${value}`],
  );
  return [summary, ...lines].join("\n");
}

/**
 * The base of every error that Tendril throws. `code` names the cause, and the other fields hold the facts that the
 * message states. A field is absent where it does not apply, and none holds a private key or a URL's secret.
 *
 * @example
 * try {
 *   await counter.add(-1);
 * } catch (error) {
 *   if (!(error instanceof TendrilError) || error.code !== "INVALID_VALUE") throw error;
 *   console.log(`${error.argument} has to be ${error.expected}.`);
 * }
 */
export class TendrilError extends Error {
  override name = "TendrilError";
  /** The cause, by a name that does not change between releases. */
  declare readonly code: ErrorCode;
  /** The message without the lines under it that give the stack, ids and advice. */
  declare readonly summary: string;
  /** The call or the thing that the error is about, such as `Counter.add` or `new Token`. */
  declare readonly subject?: string;
  /** The argument, option or setting at fault, down to the part that is wrong, such as `orders[0].price`. */
  declare readonly argument?: string;
  /** The position, from 0, of the contract function's argument that is at fault. */
  declare readonly argumentIndex?: number;
  /** What the summary says after it has named the subject and the argument, such as "must not be empty." */
  declare readonly problem?: string;
  /** What would have fitted, such as "an integer from 1 to 10". */
  declare readonly expected?: string;
  /** A description of what was given, which is safe to show. Long text is described by its length alone. */
  declare readonly received?: string;
  /** The Solidity type that an integer or bytes had to fit, such as `bytes32`. */
  declare readonly abiType?: string;
  /** The names that the message lists or suggests from, such as the options that exist or the contracts to choose from. */
  declare readonly choices?: readonly string[];
  /** The id or the address of the account, token or other entity that the error is about. */
  declare readonly entityId?: string;
  /** The contract that was called. */
  declare readonly contractId?: string;
  /** The file or folder that the error is about. */
  declare readonly path?: string;
  /** What the user can do about it. */
  declare readonly advice?: string;

  /** By default, the message is the summary with any advice on an indented line under it. */
  constructor(summary = "", details: ErrorDetails = {}, message?: string) {
    super(message ?? (details.advice ? `${summary}\n  ${details.advice}` : summary), details);
    this.code = details.code ?? "UNSPECIFIED";
    // The summary is not enumerable, since a log would otherwise show the message twice.
    Object.defineProperty(this, "summary", { value: summary });
    for (const name of FIELDS)
      if (details[name] !== undefined) Object.assign(this, { [name]: details[name] });
  }
}

/** A setting is bad or missing, or a write was asked of a session that cannot sign. Nothing was sent or paid. */
export class ConfigurationError extends TendrilError {
  override name = "ConfigurationError";

  constructor(summary?: string, details?: ErrorDetails) {
    super(summary, withDefaultCode("INVALID_CONFIGURATION", details));
  }
}

/** A value does not fit, or names something that does not exist. Nothing was sent or paid. */
export class ArgumentError extends TendrilError {
  override name = "ArgumentError";

  constructor(summary?: string, details?: ErrorDetails) {
    super(summary, withDefaultCode("INVALID_ARGUMENT", details));
  }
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

/**
 * solc refused the source, an import is missing, or no installed compiler fits.
 *
 * @example
 * const issues = await Contract.newFrom({ code }).then(
 *   (contract) => contract.warnings,
 *   (error) => (error instanceof CompileIssues ? error.issues : Promise.reject(error)),
 * );
 */
export class CompileIssues extends TendrilError {
  override name = "CompileIssues";

  constructor(
    /** What is wrong, with the file, line and column where there is one. */
    readonly issues: readonly CompileIssue[],
    details?: ErrorDetails,
  ) {
    super(issues.map(describeIssue).join("\n\n"), withDefaultCode("COMPILE_FAILED", details));
  }
}

export interface TransactionErrorDetails extends ErrorDetails {
  status: string;
  transactionId?: string;
  tokenIds?: readonly string[];
  accountIds?: readonly string[];
  /** The lines of the Solidity stack, innermost first. */
  solidityStack?: readonly string[];
  /** A call that failed just before, and that the contract went on from. */
  after?: string;
  trace?: CallFrame;
  fetchTrace?: () => Promise<CallFrame>;
}

/**
 * The network refused a transaction or a query. `status` says why, and `advice` says what to do about the usual
 * statuses. A transaction that reached consensus has cost its fee.
 *
 * @example
 * if (error instanceof TransactionError && error.status === "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT") {
 *   await token.associate(alice);
 * }
 */
export class TransactionError extends TendrilError {
  override name = "TransactionError";
  /** The name of Hedera's response code, such as `INVALID_SIGNATURE`. */
  readonly status: string;
  /** The transaction's id. It is absent where nothing was sent: in a view, a simulation or a gas estimate. */
  readonly transactionId: string | undefined;
  /** The tokens that a failed token operation is about. */
  declare readonly tokenIds?: readonly string[];
  /** The accounts at fault in a failed token operation, or all that took part where that cannot be told. */
  declare readonly accountIds?: readonly string[];
  /** The lines of the message that give the Solidity stack, innermost first. Only a development network fills it. */
  declare readonly solidityStack: readonly string[];
  #trace: CallFrame | undefined;
  #fetchTrace: TransactionErrorDetails["fetchTrace"];

  constructor(summary: string, details: TransactionErrorDetails) {
    const {
      status,
      transactionId,
      contractId,
      advice,
      after,
      solidityStack = [],
      tokenIds,
      accountIds,
    } = details;
    const head = [summary, ...solidityStack].join("\n    ");
    const message = withFacts(head, { after, contract: contractId, transaction: transactionId, advice });
    super(summary, withDefaultCode("TRANSACTION_REFUSED", details), message);
    this.status = status;
    this.transactionId = transactionId;
    if (tokenIds) Object.assign(this, { tokenIds, accountIds });
    // The stack is not enumerable, since a log would otherwise show it twice.
    Object.defineProperty(this, "solidityStack", { value: solidityStack });
    this.#trace = details.trace;
    this.#fetchTrace = details.fetchTrace;
  }

  /** The calls of a contract's failed run. A development network gives it at once, and any other after `getTrace()`. */
  get trace(): CallFrame | undefined {
    return this.#trace;
  }

  /**
   * Gives the calls of a contract's failed run, from the mirror if `trace` does not have them yet. It also looks for
   * their source in the contracts folder.
   *
   * @throws `ArgumentError` (`UNSUPPORTED`) if no contract ran, or if nothing was sent and the network is a real one,
   * whose mirror cannot trace a simulation. `NetworkError` if the mirror fails.
   * @example
   * console.log(formatTrace(await error.getTrace()));
   */
  async getTrace(): Promise<CallFrame> {
    // A trace that is asked for looks for more sources than the one that came with the error.
    this.#trace = (await this.#fetchTrace?.()) ?? this.#trace;
    this.#fetchTrace = undefined;
    if (this.#trace) return this.#trace;
    const advice =
      "A mirror traces only contract calls that were sent. A call with the option { gas } is sent without an " +
      "estimate, and is paid for. Tendril's own network traces views and estimates too.";
    throw new ArgumentError("This failure has no trace.", { code: "UNSUPPORTED", advice });
  }
}

/** What a contract said when it reverted. */
export interface Revert {
  /** The `require` message, what a panic means, or a custom error with its arguments. */
  reason: string | undefined;
  /** `Error`, `Panic` or the custom error's name. Absent where no known ABI describes the data. */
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
  /** Which token and which accounts it was about, where that is known, and what the user can do about it. */
  advice: string | undefined;
}

interface RevertDetails extends Revert, Omit<TransactionErrorDetails, "status"> {
  failedOperations?: readonly FailedOperation[];
}

/**
 * A contract reverted in a view, a write, a constructor or a gas estimate. Its revert data is decoded with the
 * contract's ABI, or else with any that the session knows.
 *
 * @example
 * if (error instanceof ContractRevertError && error.errorName === "InsufficientBalance") {
 *   console.log(error.args.available);
 * }
 */
export class ContractRevertError extends TransactionError implements Revert {
  override name = "ContractRevertError";
  readonly reason: Revert["reason"];
  readonly errorName: Revert["errorName"];
  readonly args: Revert["args"];
  readonly data: Revert["data"];
  /** The token and account operations that failed on the way, in order. */
  readonly failedOperations: readonly FailedOperation[];

  constructor(summary: string, details: RevertDetails) {
    super(summary, { ...details, code: "CONTRACT_REVERTED", status: "CONTRACT_REVERT_EXECUTED" });
    this.reason = details.reason;
    this.errorName = details.errorName;
    this.args = details.args;
    this.data = details.data;
    this.failedOperations = details.failedOperations ?? [];
  }
}

interface ResumableDetails<Result> extends ErrorDetails {
  transactionId: string;
  resume: () => Promise<Result>;
}

abstract class ResumableError<Result> extends TendrilError {
  /** The id under which the transaction was sent. */
  readonly transactionId: string;
  readonly #resume: () => Promise<Result>;

  constructor(summary: string, details: ResumableDetails<Result>) {
    const advice = "Do not send it again: call resume() on this error.";
    super(
      summary,
      { ...details, advice },
      withFacts(summary, { transaction: details.transactionId, advice }),
    );
    this.transactionId = details.transactionId;
    this.#resume = details.resume;
  }

  /**
   * Asks the network again, and gives what the original call would have given. The transaction cannot run twice.
   *
   * @throws An error of this class if there is still no answer, and a `TransactionError` if the transaction failed.
   */
  resume(): Promise<Result> {
    return this.#resume();
  }
}

/**
 * A transaction was sent, and whether it ran could not be learned. Repeating the call could run it twice, so call
 * `resume()` instead.
 *
 * @example
 * await counter.increment().catch((error) => {
 *   if (error instanceof UnknownOutcomeError) return error.resume();
 *   throw error;
 * });
 */
export class UnknownOutcomeError<Result = unknown> extends ResumableError<Result> {
  override name = "UnknownOutcomeError";

  constructor(summary: string, details: ResumableDetails<Result>) {
    super(summary, { ...details, code: "OUTCOME_UNKNOWN" });
  }
}

/** A transaction succeeded, but its result could not be fetched. `resume()` tries to fetch it again. */
export class ResultUnavailableError<Result = unknown> extends ResumableError<Result> {
  override name = "ResultUnavailableError";
  /** The transaction's receipt, which shows that it succeeded. */
  readonly receipt: TransactionReceipt;

  constructor(summary: string, details: ResumableDetails<Result> & { receipt: TransactionReceipt }) {
    super(summary, { ...details, code: "RESULT_UNAVAILABLE" });
    this.receipt = details.receipt;
  }
}

/** An operation of several transactions failed midway. The earlier ones stay done, and `cause` says what stopped it. */
export class PartialError<Completed = unknown> extends TendrilError {
  override name = "PartialError";
  /** What the operation had done before it stopped. */
  readonly completed: Completed;

  constructor(summary: string, details: ErrorDetails & { completed: Completed }) {
    super(summary, { ...details, code: "PARTLY_DONE" });
    this.completed = details.completed;
  }
}

/** A wallet or its user refused to sign, or the wallet has no account. `cause` is the wallet's own error. */
export class WalletError extends TendrilError {
  override name = "WalletError";

  constructor(summary?: string, details?: ErrorDetails) {
    super(summary, withDefaultCode("WALLET_REFUSED", details));
  }
}

/** A node or the mirror cannot be reached, or answers badly. Nothing was executed. */
export class NetworkError extends TendrilError {
  override name = "NetworkError";

  constructor(summary?: string, details?: ErrorDetails) {
    super(summary, withDefaultCode("NETWORK_FAILED", details));
  }
}
