import { parse, TomlError } from "smol-toml";
import { ConfigurationError } from "../../../core/errors.js";
import { printable } from "../../../core/text/describe-value.js";
import { readText } from "../read-text.js";

export const FOUNDRY_FILE = "foundry.toml";

/** The error for a fault in a setting. `place` is a file's path or a variable's name. */
export function damagedSetting(place: string, line: number | undefined, problem: string): ConfigurationError {
  return new ConfigurationError(`${place}${line ? `, line ${line}` : ""}: ${printable(problem)}`, {
    code: "DAMAGED_DATA",
    path: place,
  });
}

export function readTomlFile(path: string): { text: string; tables: Record<string, unknown> } {
  const text = readText(path, FOUNDRY_FILE);
  try {
    // Gas limits and run counts are often too large for a double.
    return { text, tables: parse(text, { integersAsBigInt: "asNeeded" }) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the parser's message quotes the file, which may hold an API key.
    throw damagedSetting(path, error.line, `${error.message.split("\n")[0]}.`);
  }
}
