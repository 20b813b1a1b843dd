import type { ParamType } from "ethers/abi";
import { keccak256 } from "ethers/crypto";
import { concat, getBytes, toUtf8Bytes, zeroPadBytes } from "ethers/utils";
import { type CheckedValue, encodeArguments } from "./encode-arguments.js";
import { isHashed } from "./event-types.js";

/** Solidity's encoding for what it hashes: no lengths, no offsets, and padding only inside arrays and structs. */
async function inPlace(
  param: ParamType,
  value: CheckedValue,
  isNested: boolean,
): Promise<string | Uint8Array> {
  if (!isHashed(param)) return encodeArguments([param], [value]);
  if (Array.isArray(value)) {
    const partAt = (at: number): ParamType => param.arrayChildren ?? param.components![at]!;
    return concat(await Promise.all(value.map((part, at) => inPlace(partAt(at), part, true))));
  }
  const bytes = typeof value === "string" ? toUtf8Bytes(value) : getBytes(value as Uint8Array);
  return isNested ? zeroPadBytes(bytes, Math.ceil(bytes.length / 32) * 32) : bytes;
}

/** The topic under which an indexed argument with this value is logged. */
export async function encodeTopic(param: ParamType, value: CheckedValue): Promise<string> {
  return isHashed(param) ? keccak256(await inPlace(param, value, false)) : encodeArguments([param], [value]);
}
