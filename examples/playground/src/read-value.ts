import type { ParamType } from "ethers/abi";
import { isSafeNumber, parse } from "lossless-json";
import { messageOf } from "./format.js";

export function isJson(param: ParamType): boolean {
  return param.isArray() || param.isTuple();
}

function exampleValue(param: ParamType): unknown {
  if (param.isArray()) {
    // A long fixed array would not fit a hint.
    const length = Math.min(Math.max(param.arrayLength, 1), 4);
    return Array.from({ length }, () => exampleValue(param.arrayChildren));
  }
  if (param.isTuple())
    return Object.fromEntries(param.components.map((field) => [field.name, exampleValue(field)]));
  if (param.type.startsWith("bytes")) return "0x…";
  return { address: "0.0.1002", bool: true, string: "text" }[param.type] ?? 0;
}

/** What a field of this type looks like when it is filled in. */
export function exampleOf(param: ParamType): string {
  const value = exampleValue(param);
  return isJson(param) ? JSON.stringify(value) : String(value);
}

/** Turns a field's text into an argument. Whether that fits its type is for Tendril to say. */
export function readValue(param: ParamType, text: string): unknown {
  if (param.type === "string") return text;
  if (param.type === "bool") return text === "true";
  if (text.trim() === "") throw new Error(`Enter a value, such as ${exampleOf(param)}`);
  if (!isJson(param)) return text.trim();
  try {
    // JSON.parse would round an integer beyond 2^53.
    return parse(text, null, (digits) => (isSafeNumber(digits) ? Number(digits) : digits));
  } catch (cause) {
    throw new Error(`Enter JSON, such as ${exampleOf(param)}. ${messageOf(cause)}.`, { cause });
  }
}
