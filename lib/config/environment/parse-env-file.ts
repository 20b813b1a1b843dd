import { ConfigurationError } from "../../core/errors.js";
import { PREFIX } from "./source.js";

// Other programs share the file, so only Tendril's own lines have to make sense.
const ENTRY =
  /^[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*(?:=|:(?=\s))([^\S\n]*(["'`])(?:(?!\3)[^])*\3[^\S\n]*(?:#.*)?$|.*)|^.*/gm;
// Only PEM text may span lines. In any other value, that is a quote which was left open.
const QUOTED = /^\s*(["'`])((?:(?!\1).)*|\s*-----BEGIN[\w\s+/=:,-]*)\1\s*(?:#.*)?$/;
// Lines of cmd, PowerShell and JSON count as Tendril's too, so that they are refused and not passed over.
const OWN_LINE = new RegExp(`^[\\s{"']*(?:(?:export|set)\\s+["']?|\\$env:)?${PREFIX}`, "i");

function unquote(raw: string): string | undefined {
  if (/^\s*["'`]/.test(raw)) return QUOTED.exec(raw)?.[2];
  return raw.replace(/\s#.*/, "").trim();
}

/**
 * Reads the `HEDERAS_*` entries of a `.env` file.
 * `dotenv` cuts a value at any `#`, which would break `HEDERAS_NODES=127.0.0.1:50211#3`.
 */
export function parseEnvFile(text: string, path: string): Record<string, string> {
  const entries: Record<string, string> = {};
  for (const { 0: line, 1: name, 2: raw, index } of text.matchAll(ENTRY)) {
    if (!OWN_LINE.test(line)) continue;
    const value = name === undefined || raw === undefined ? undefined : unquote(raw);
    if (name === undefined || value === undefined || value.includes("\uFFFD")) {
      // The line may hold a key, so the message gives its number and not its text.
      const where = `${path}, line ${text.slice(0, index).split("\n").length}`;
      const problem = value === undefined ? "is not NAME=value with matching quotes" : "is not UTF-8 text";
      throw new ConfigurationError(`${where}: a ${PREFIX} setting ${problem}.`, {
        code: "DAMAGED_DATA",
        path,
      });
    }
    entries[name.toUpperCase()] = value;
  }
  return entries;
}

/** Reads the entries of every program, and passes over any line that makes no sense. */
export function entriesIn(text: string): Record<string, string | undefined> {
  const entries = [...text.matchAll(ENTRY)].flatMap(([, name, raw]) =>
    name && raw ? [[name, unquote(raw)] as const] : [],
  );
  return Object.fromEntries(entries);
}
