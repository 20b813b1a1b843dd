// Solidity's ABI encoding, for values that are already checked. ethers' coder would check them again, and adds 7 KB to
// a page. A test makes sure that both give the same bytes.
import type { ParamType } from "ethers/abi";
import { getAddress } from "ethers/address";
import { getBytes, hexlify } from "ethers/utils";

/** The length of an ABI word. Every length in this file counts hex digits. */
const WORD = 64;
/** Offsets may point at the same bytes again and again, which would make a short answer fill the memory. */
const MAX_READS_PER_WORD = 1024;

function isDynamic(param: ParamType): boolean {
  if (param.isArray()) return param.arrayLength < 0 || isDynamic(param.arrayChildren);
  return param.isTuple() ? param.components.some(isDynamic) : ["string", "bytes"].includes(param.type);
}

/** The length that a value takes in the head of the tuple or array that holds it. */
function headLength(param: ParamType): number {
  if (isDynamic(param)) return WORD;
  if (param.isArray()) return param.arrayLength * headLength(param.arrayChildren);
  return param.isTuple() ? param.components.reduce((sum, field) => sum + headLength(field), 0) : WORD;
}

const wordOf = (value: bigint | number): string =>
  BigInt.asUintN(256, BigInt(value)).toString(16).padStart(WORD, "0");
const paddedLength = (length: number): number => Math.ceil(length / WORD) * WORD;

function encodeAll(params: readonly ParamType[], values: readonly unknown[]): string {
  const start = params.reduce((sum, param) => sum + headLength(param), 0);
  let [heads, tails] = ["", ""];
  for (const [at, param] of params.entries()) {
    const encoded = encodeOne(param, values[at]);
    heads += isDynamic(param) ? wordOf((start + tails.length) / 2) : encoded;
    if (isDynamic(param)) tails += encoded;
  }
  return heads + tails;
}

function encodeOne(param: ParamType, value: unknown): string {
  if (param.isTuple()) return encodeAll(param.components, value as unknown[]);
  if (param.isArray()) {
    const items = value as unknown[];
    const encoded = encodeAll(Array<ParamType>(items.length).fill(param.arrayChildren), items);
    return param.arrayLength < 0 ? wordOf(items.length) + encoded : encoded;
  }
  if (!/^(string|bytes)/.test(param.type)) return wordOf(BigInt(value as bigint | boolean | string));
  const bytes = param.type === "string" ? new TextEncoder().encode(value as string) : (value as Uint8Array);
  const hex = hexlify(bytes).slice(2);
  return (isDynamic(param) ? wordOf(hex.length / 2) : "") + hex.padEnd(paddedLength(hex.length), "0");
}

/** Encodes values as `0x` hex. A struct is given as an array of its fields. */
export function encode(params: readonly ParamType[], values: readonly unknown[]): string {
  return `0x${encodeAll(params, values)}`;
}

/**
 * Decodes `data`. It throws if that is not an encoding of `params`, or if a string is not UTF-8 and `isTextLenient` is
 * false. The errors are plain ones, since every caller catches them and knows what to blame.
 */
export function decode(params: readonly ParamType[], data: string, isTextLenient = false): unknown[] {
  if (!/^0x[\da-f]*$/i.test(data)) throw new Error("the data is not hex");
  const hex = data.slice(2).toLowerCase();
  let allowance = (hex.length + WORD) * MAX_READS_PER_WORD;
  const spend = (length: number): void => {
    if ((allowance -= length) < 0) throw new Error("the data repeats itself too often");
  };
  const read = (at: number, length = WORD): string => {
    if (at + paddedLength(length) > hex.length) throw new Error("the data is too short");
    spend(length);
    return `0x${hex.slice(at, at + length)}`;
  };
  const countAt = (at: number): number => Number(BigInt(read(at)));

  function decodeAll(count: number, paramAt: (index: number) => ParamType, start: number): unknown[] {
    const values: unknown[] = [];
    for (let head = start; values.length < count; spend(1)) {
      const param = paramAt(values.length);
      values.push(decodeOne(param, isDynamic(param) ? start + 2 * countAt(head) : head));
      head += headLength(param);
    }
    return values;
  }

  function decodeOne(param: ParamType, at: number): unknown {
    if (param.isTuple()) return decodeAll(param.components.length, (index) => param.components[index]!, at);
    if (param.isArray()) {
      const [count, start] = param.arrayLength < 0 ? [countAt(at), at + WORD] : [param.arrayLength, at];
      return decodeAll(count, () => param.arrayChildren, start);
    }
    const { type } = param;
    if (isDynamic(param)) {
      const bytes = read(at + WORD, 2 * countAt(at));
      if (type === "bytes") return bytes;
      return new TextDecoder("utf-8", { fatal: !isTextLenient, ignoreBOM: true }).decode(getBytes(bytes));
    }
    const size = Number(type.replace(/\D/g, ""));
    if (type.startsWith("bytes")) return read(at, 2 * size);
    const word = BigInt(read(at));
    if (type === "bool") return word !== 0n;
    if (type === "address") return getAddress(`0x${word.toString(16).padStart(40, "0")}`);
    return type.startsWith("u") ? BigInt.asUintN(size, word) : BigInt.asIntN(size, word);
  }

  return decodeAll(params.length, (index) => params[index]!, 0);
}
