import type { ErrorCode } from "../../core/error-codes.js";
import {
  CompileIssues,
  ResultUnavailableError,
  TendrilError,
  TransactionError,
  UnknownOutcomeError,
} from "../../core/errors.js";
import { KEY_TEXT } from "../../core/text/key-text.js";
import { oneLine, printableLines } from "./layout.js";
import { progress } from "./progress.js";
import { eraseSpinner } from "./spinner.js";

/** Matches hex that is longer than an address, which includes a key that has lost a few digits. */
const KEY_LIKE = /[\da-f]{48,}/gi;

/** Hides any key that was typed on the command line, where it may be misplaced and then quoted by an error. */
function withoutTypedKeys(text: string): string {
  const runs = process.argv.join(" ").toLowerCase().match(KEY_LIKE) ?? [];
  // A run of decimal digits alone is a large integer and no key. A key that was read as an integer is quoted in
  // decimal.
  const typed = runs.filter((run) => /[a-f]/.test(run)).flatMap((key) => [key, String(BigInt(`0x${key}`))]);
  return text.replace(KEY_LIKE, (run) => {
    const digits = run.toLowerCase();
    return typed.some((key) => key.includes(digits) || digits.includes(key)) ? "[hidden]" : run;
  });
}

/** Hides each PEM text, base64 key and recovery phrase that was typed, in the form that a message gives it. */
function withoutTypedKeyText(text: string): string {
  const typed = process.argv.slice(2).flatMap((argument) => KEY_TEXT.exec(argument)?.[0] ?? []);
  return typed.reduce((shown, key) => shown.replaceAll(oneLine(key), "[hidden]"), text);
}

/** The library's advice for these codes is to call `resume()`, which the user of a terminal cannot do. */
const TERMINAL_ADVICE: Partial<Record<ErrorCode, string>> = {
  OUTCOME_UNKNOWN: "It may have run: look it up before you send it again.",
  RESULT_UNAVAILABLE: "Do not send it again.",
};

/** Matches the library's options for a gas limit, for which every command has one flag. */
const GAS_OPTION = /the option (\{ gas \}|\{ _contract: \{ gas \} \})/;

function isAboutTransaction(
  error: unknown,
): error is TransactionError | UnknownOutcomeError | ResultUnavailableError {
  return [TransactionError, UnknownOutcomeError, ResultUnavailableError].some(
    (kind) => error instanceof kind,
  );
}

/** The error as running text. A transaction's ids go in parentheses, where the message has a line for each. */
function sentencesOf(error: unknown): string {
  if (isAboutTransaction(error)) {
    const { code, summary, contractId, transactionId, advice } = error;
    const ids = [contractId && `(contract ${contractId})`, transactionId && `(transaction ${transactionId})`];
    const remedy = TERMINAL_ADVICE[code] ?? advice?.replace(GAS_OPTION, "--gas");
    const stack = error instanceof TransactionError ? error.solidityStack : [];
    return [summary, ...ids, remedy, stack.length > 0 && `[${stack.join(", ")}]`].filter(Boolean).join(" ");
  }
  if (!(error instanceof Error)) return String(error);
  const { message, cause } = error;
  // Work that stopped midway ends its message with that of the transaction at which it stopped.
  const quotesCause =
    error instanceof TendrilError && isAboutTransaction(cause) && message.endsWith(cause.message);
  return quotesCause ? message.slice(0, -cause.message.length) + sentencesOf(cause) : message || error.name;
}

function causeOf(error: unknown): string {
  // Source excerpts keep their lines. A tab is ordinary in source, so it becomes a space and not an escape.
  if (error instanceof CompileIssues) return printableLines(error.message.replaceAll("\t", " "));
  return oneLine(sentencesOf(error));
}

/** Gives the text to show for an error or a message, with no stack, no terminal escape and no key that was typed. */
export function errorText(error: unknown): string {
  return withoutTypedKeys(withoutTypedKeyText(causeOf(error)));
}

function report(severity: string, problem: unknown): void {
  eraseSpinner();
  // Each compile issue gives its own place and severity.
  process.stderr.write(`${problem instanceof CompileIssues ? "" : `${severity}: `}${errorText(problem)}\n`);
}

/** Reports on stderr a problem that does not end the command. */
export function warn(problem: unknown): void {
  report("warning", problem);
}

/** Ends the process with the cause on stderr. An error must not make the user think that a payment failed. */
export function fail(error: unknown): never {
  report("error", progress.hasSucceeded ? `${errorText(error)} ${progress.state}` : error);
  process.exit(1);
}
