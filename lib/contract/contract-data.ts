import { isRecord } from "../compiler/check-options.js";
import type { ContractBuild } from "../compiler/carried-build.js";
import type { BuildInfo, JsonAbi, StorageLayout } from "../compiler/compilation.js";
import { ArgumentError, type CompileIssue, type ErrorDetails } from "../core/errors.js";
import { refuse } from "../core/options.js";
import { decodeText, normalizeText } from "../core/text/decode-text.js";
import { messageOf } from "../core/text/describe-value.js";
import { type LinkableCode, PLACEHOLDER } from "./linking.js";

/** The plain data that a `Contract` holds. */
export interface ContractData extends LinkableCode {
  name: string;
  abi: JsonAbi;
  warnings: readonly CompileIssue[];
  deployedByteCode?: string;
  storageLayout?: StorageLayout;
  buildInfo?: BuildInfo;
  build?: ContractBuild;
}

/** JSON as an object, as text, or as the bytes of a file. */
export type JsonInput = string | Uint8Array | object;

/** Makes the error for an artifact or a serialized contract that is damaged. `flaw` says how. */
export function damagedData(subject: string, flaw: string, details?: ErrorDetails): ArgumentError {
  const problem = `is damaged: ${flaw}.`;
  return new ArgumentError(`${subject} ${problem}`, { code: "DAMAGED_DATA", subject, problem, ...details });
}

/** Reads a JSON object from any form of `JsonInput`. `subject`, such as "The artifact", starts an error's message. */
export function readJsonObject(input: JsonInput, subject: string): Record<string, unknown> {
  let value: unknown = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof value === "string" || value instanceof Uint8Array) {
    const text = typeof value === "string" ? normalizeText(value) : decodeText(value);
    try {
      value = JSON.parse(text);
    } catch (cause) {
      throw damagedData(subject, `it is not JSON (${messageOf(cause)})`, { cause });
    }
  }
  if (!isRecord(value) || value instanceof Promise) {
    refuse(subject, "a JSON object", value, { subject, argument: undefined });
  }
  return value;
}

/** Reads bytecode, and gives it as hex without `0x`. It is put in lower case, except for library placeholders. */
export function readByteCode(value: unknown, subject: string): string {
  const text = typeof value === "string" ? value.trim().replace(/^0x/i, "") : undefined;
  const digits = text?.replace(PLACEHOLDER, "");
  if (text === undefined || digits === undefined || digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) {
    throw damagedData(subject, "its bytecode is not whole bytes of hex");
  }
  return text.replace(/__.{36}__|[A-F]/g, (found) => (found.length === 1 ? found.toLowerCase() : found));
}
