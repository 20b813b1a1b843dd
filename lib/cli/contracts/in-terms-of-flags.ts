import { ArgumentError } from "../../core/errors.js";

/** The library's methods behind `tendril events`. Their names mean nothing to the command's user. */
const EVENT_METHODS = ["iterateEvents", "watchEvents"];

/** What is wrong with a value, for somebody who typed it as text and knows no `Uint8Array` or `1n`. */
function problemOf({ code, abiType, expected, received, problem }: ArgumentError): string | undefined {
  if (code === "INVALID_BYTES")
    return `must be ${abiType}: 0x and an even number of hex digits, not ${received}.`;
  return problem && expected && received ? `must be ${expected}, not ${received}.` : problem;
}

function describeEventOption({ code, argument }: ArgumentError, problem: string): string {
  if (argument === undefined) return problem;
  if (argument === "from")
    return code === "CONFLICTING_OPTIONS" ? "--from is later than --to." : `--from ${problem}`;
  const [option, ...path] = argument.split(".");
  return option === "where" && path.length > 0
    ? `--where ${path.join(".")} ${problem}`
    : `${argument} ${problem}`;
}

function describeBadValue(error: ArgumentError): string | undefined {
  const { subject, argument, argumentIndex } = error;
  const problem = problemOf(error);
  if (problem === undefined) return undefined;
  // The command has read this value itself, so `argument` is a flag already.
  if (subject === undefined) return argument && `${argument} ${problem}`;
  if (EVENT_METHODS.includes(subject)) return describeEventOption(error, problem);
  return argumentIndex === undefined ? undefined : `${subject}: argument ${argument} ${problem}`;
}

/** Gives undefined where the library's own message suits the command's user. */
function describe(error: ArgumentError): string | undefined {
  const { code, subject, argument, expected, received, choices = [] } = error;
  if (code === "AMBIGUOUS_CONTRACT" && subject && argument === "name" && received === undefined) {
    return `${subject} has several contracts: choose one with --contract. It declares: ${choices.join(", ")}.`;
  }
  if (code === "UNLINKED_LIBRARY" && argument === "libraries") {
    const advice = `Deploy the library first, and pass it in --library${received ? `, which has only ${received}` : ""}.`;
    return `${subject} calls a library that is not linked: ${choices.join(", ")}. ${advice}`;
  }
  if (subject === "compiler" && argument === "version") return `--solc must be ${expected}, not ${received}.`;
  if (code === "NOT_PAYABLE") return `${subject} is not payable, so it takes no --amount.`;
  if (code === "INVALID_ABI" && expected) return "The file in --abi holds neither an ABI nor an artifact.";
  return describeBadValue(error);
}

/** Rethrows an error about the library's options and JavaScript's values as one about flags and text. */
export function inTermsOfFlags(cause: unknown): never {
  const summary = cause instanceof ArgumentError ? describe(cause) : undefined;
  if (summary === undefined) throw cause;
  throw new ArgumentError(summary, { ...(cause as ArgumentError), cause });
}
