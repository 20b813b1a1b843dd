import { CompileIssues, ResultUnavailableError, UnknownOutcomeError } from "../../core/errors.js";
import { oneLine, printableLines } from "./layout.js";
import { progress } from "./progress.js";
import { eraseSpinner } from "./spinner.js";

/** Longer than an address, and short enough to catch a key that lost some digits on its way. */
const KEY_LIKE = /[\da-f]{48,}/gi;
const FACT = /^ {2}(contract|transaction|advice) {2,}(.*)$/gm;

/** A key can be typed in any place, such as after a misspelt flag, and whatever refuses it may quote it. */
function withoutTypedKeys(text: string): string {
  const runs = process.argv.join(" ").toLowerCase().match(KEY_LIKE) ?? [];
  // Decimal digits alone are a large integer. A key that was read as an integer comes back in decimal.
  const typed = runs.filter((run) => /[a-f]/.test(run)).flatMap((key) => [key, String(BigInt(`0x${key}`))]);
  return text.replace(KEY_LIKE, (run) => {
    const digits = run.toLowerCase();
    return typed.some((key) => key.includes(digits) || digits.includes(key)) ? "[hidden]" : run;
  });
}

/** The library's advice on these is to call `resume()`, which a terminal cannot. */
function adviceOn(error: unknown): string | undefined {
  if (error instanceof UnknownOutcomeError) return "It may have run: look it up before you send it again.";
  return error instanceof ResultUnavailableError ? "Do not send it again." : undefined;
}

function causeOf(error: unknown): string {
  // Excerpts keep their lines. Tabs and Windows line ends are ordinary in source.
  if (error instanceof CompileIssues) return printableLines(error.message.replace(/\t/g, " "));
  const message = error instanceof Error ? error.message || error.name : String(error);
  const sentences = message.replace(FACT, (_, label: string, value: string) =>
    label === "advice" ? (adviceOn(error) ?? value) : `(${label} ${value})`,
  );
  return oneLine(sentences);
}

/** What to show of anything that was thrown, or of a message: no stack, no terminal escape and no typed key. */
export function errorText(error: unknown): string {
  return withoutTypedKeys(causeOf(error));
}

function report(severity: string, problem: unknown): void {
  eraseSpinner();
  // Each compile issue gives its own place and severity.
  process.stderr.write(`${problem instanceof CompileIssues ? "" : `${severity}: `}${errorText(problem)}\n`);
}

/** Reports on stderr what does not end the command. */
export function warn(problem: unknown): void {
  report("warning", problem);
}

/** Ends the process with the cause on stderr. An error must not make the user think that a payment failed. */
export function fail(error: unknown): never {
  report("error", progress.hasSucceeded ? `${errorText(error)} ${progress.state}` : error);
  process.exit(1);
}
