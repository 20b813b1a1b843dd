import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { ArgumentError } from "../../core/errors.js";
import { withoutSpinner } from "./spinner.js";

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

async function readAnswer(question: string, isSecret: boolean): Promise<string> {
  const output = isSecret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  if (isSecret) process.stderr.write(question);
  try {
    return await new Promise<string>((resolve, reject) => {
      lines.once("close", () =>
        reject(new ArgumentError("Cancelled. Nothing was changed.", { code: "NOT_CONFIRMED" })),
      );
      lines.question(question, resolve);
    });
  } finally {
    lines.close();
    if (isSecret) process.stderr.write("\n");
  }
}

/** Asks on standard error, so that standard output holds only the result. */
export function ask(question: string, { isSecret = false } = {}): Promise<string> {
  return withoutSpinner(() => readAnswer(question, isSecret));
}

/** Throws unless the user agrees to what `warning` describes. */
export async function confirm(warning: string, yes: boolean | undefined): Promise<void> {
  if (yes) return;
  if (!canAsk()) throw new ArgumentError(`${warning} Pass --yes to go on.`, { code: "NOT_CONFIRMED" });
  if (!/^y(?:es)?$/i.test((await ask(`${warning} Go on? [y/N] `)).trim())) {
    throw new ArgumentError("Cancelled. Nothing was changed.", { code: "NOT_CONFIRMED" });
  }
}
