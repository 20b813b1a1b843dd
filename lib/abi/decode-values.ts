import type { ParamType } from "ethers/abi";
import { decode } from "./codec.js";

function allNamed(params: readonly ParamType[]): boolean {
  const names = new Set(params.map(({ name }) => name));
  return !names.has("") && names.size === params.length;
}

function group(params: readonly ParamType[], values: unknown[]): unknown {
  return allNamed(params) ? Object.fromEntries(params.map(({ name }, at) => [name, values[at]])) : values;
}

function plainValues(params: readonly ParamType[], decoded: unknown): unknown[] {
  return params.map((param, at) => plainValue(param, (decoded as unknown[])[at]));
}

function plainValue(param: ParamType, value: unknown): unknown {
  if (param.isArray()) return Array.from(value as unknown[], (item) => plainValue(param.arrayChildren, item));
  return param.isTuple() ? group(param.components, plainValues(param.components, value)) : value;
}

/** Decodes one value for each of `params`. It throws if `data` is not their encoding. */
export function decodeValues(params: readonly ParamType[], data: string, isTextLenient = false): unknown[] {
  return plainValues(params, decode(params, data, isTextLenient));
}

/** A function's result: nothing, one value, an object where all outputs are named, else an array. */
export function decodeResult(outputs: readonly ParamType[], data: string): unknown {
  if (outputs.length === 0) return undefined;
  const values = decodeValues(outputs, data);
  return outputs.length === 1 ? values[0] : group(outputs, values);
}

/** A value whose type only the ABI knows, at run time. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AbiValue = any;
