import { Fragment, Interface } from "ethers/abi";
import { isRecord } from "../compiler/check-options.js";
import type { JsonAbi } from "../compiler/compilation.js";
import { ArgumentError, type CompileIssue } from "../errors.js";
import { decodeText, normalizeText } from "../text/decode-text.js";
import { type LinkableCode, PLACEHOLDER } from "./linking.js";

/** All that a `Contract` is made of. */
export interface ContractData extends LinkableCode {
  name: string;
  abi: JsonAbi;
  warnings: readonly CompileIssue[];
}

/** JSON as an object, as text, or as the bytes of a file. */
export type JsonInput = string | Uint8Array | object;

/** A library's ABI calls enums and contracts by their Solidity names, which no encoder knows. */
const LIBRARY_ONLY_TYPE = /"type":"(?!u?int\d*[["]|bytes\d*[["]|(?:address|bool|string|tuple|function)[["])/;

/** `subject` starts the message of the error, as in "The artifact". */
export function readJsonObject(input: JsonInput, subject: string): Record<string, unknown> {
  let value: unknown = input;
  if (typeof input === "string" || input instanceof Uint8Array) {
    try {
      value = JSON.parse(typeof input === "string" ? normalizeText(input) : decodeText(input));
    } catch (cause) {
      throw new ArgumentError(`${subject} is damaged: it is not JSON (${(cause as Error).message}).`, {
        cause,
      });
    }
  }
  if (!isRecord(value)) throw new ArgumentError(`${subject} must be a JSON object.`);
  return value;
}

/** Hex without `0x`, in lower case but for the placeholders. */
export function readByteCode(value: unknown, subject: string): string {
  const text = typeof value === "string" ? value.trim().replace(/^0x/i, "") : undefined;
  const digits = text?.replace(PLACEHOLDER, "");
  if (text === undefined || digits === undefined || digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) {
    throw new ArgumentError(`${subject} is damaged: its bytecode is not whole bytes of hex.`);
  }
  return text.replace(/__.{36}__|[A-F]/g, (found) => (found.length === 1 ? found.toLowerCase() : found));
}

function fragmentsOf(abi: readonly unknown[], subject: string): Fragment[] {
  return abi.flatMap((entry, index) => {
    try {
      if (!isRecord(entry)) throw new TypeError("An ABI entry is an object.");
      return Fragment.from(entry);
    } catch (cause) {
      if (isRecord(entry) && LIBRARY_ONLY_TYPE.test(JSON.stringify([entry.inputs, entry.outputs]))) return [];
      throw new ArgumentError(`${subject} is damaged: entry ${index} of its ABI is not valid.`, { cause });
    }
  });
}

export function readAbi(value: unknown, subject: string): JsonAbi {
  if (!Array.isArray(value)) throw new ArgumentError(`${subject} has no ABI: "abi" must be an array.`);
  fragmentsOf(value, subject);
  return structuredClone(value) as JsonAbi;
}

/** Given raw entries, ethers would print a warning for each that it cannot read. */
export function interfaceOf({ name, abi }: ContractData): Interface {
  return new Interface(fragmentsOf(abi, name));
}
