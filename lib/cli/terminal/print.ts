import { TendrilError } from "../../core/errors.js";
import { printableLines } from "./layout.js";
import { eraseSpinner } from "./spinner.js";

interface OutputFlags {
  /** `json`, or else text for people. */
  format?: string;
}

/**
 * Writes JSON with bigints as strings. Control characters that JSON allows are escaped, since a terminal obeys them.
 */
export function toJson(value: unknown, indent = 0): string {
  const exact = (_: string, field: unknown): unknown => (typeof field === "bigint" ? String(field) : field);
  return printableLines(JSON.stringify(value ?? null, exact, indent));
}

let lastWrite: Promise<unknown> = Promise.resolve();

export function printLine(text: string): void {
  eraseSpinner();
  lastWrite = new Promise((resolve) => process.stdout.write(`${printableLines(text)}\n`, resolve));
}

/** Gives the error for a failed write to stdout, or undefined if the pipe was only closed early, as `head` does. */
export function outputFailure(cause: NodeJS.ErrnoException): Error | undefined {
  if (cause.code === "EPIPE") return undefined;
  return new TendrilError(`The output cannot be written (${cause.code}).`, { code: "FILE_ACCESS", cause });
}

/** Resolves once what was printed has been written. */
export async function outputWritten(): Promise<void> {
  const error = await lastWrite;
  const failure = error instanceof Error ? outputFailure(error) : undefined;
  if (failure) throw failure;
}

/** Prints a command's result, once. Build `human` with `table` and `summary`, which also escape line breaks. */
export function print(flags: OutputFlags, json: unknown, human: string | (() => string)): void {
  if (flags.format === "json") printLine(toJson(json, 2));
  else printLine(typeof human === "string" ? human : human());
}
