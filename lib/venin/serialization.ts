import type { Fragment } from "ethers/abi";
import { readAbi } from "../abi/read-abi.js";
import { entryOf } from "../abi/read-fragments.js";
import type { JsonAbi } from "../compiler/compilation.js";
import {
  type ContractData,
  damagedData,
  type JsonInput,
  readByteCode,
  readJsonObject,
} from "../contract/contract-data.js";
import { readJsonAbi } from "../contract/json-abi.js";
import { linkableCode } from "../contract/linking.js";
import { deserializeContract, isVeninForm, SERIALIZED_SUBJECT } from "../contract/serialization.js";
import { isObject } from "../core/shapes.js";

/** Gives a fragment as solc would write it. ethers spells the mutability of two kinds of entry in its own way. */
function solcEntryOf(fragment: Fragment): object {
  const entry = entryOf(fragment) as { type: string; stateMutability?: string };
  const { payable, constant } = fragment as { payable?: boolean; constant?: boolean };
  if (payable === undefined || constant) return entry;
  return { ...entry, stateMutability: payable ? "payable" : "nonpayable" };
}

/** Reads an ABI as solc's JSON, or as whatever ethers makes of one: signatures, fragments, an `Interface` or text. */
function readVeninAbi(abi: unknown): JsonAbi {
  const isSolcEntry = (entry: unknown): boolean =>
    isObject(entry) && !("_isFragment" in entry || "format" in entry);
  if (Array.isArray(abi) && abi.every(isSolcEntry)) return readJsonAbi(abi, SERIALIZED_SUBJECT);
  return readJsonAbi(readAbi(abi).fragments.map(solcEntryOf), SERIALIZED_SUBJECT);
}

/** Reads Venin's `{ name, abi, byteCode }`, and Tendril's own form too. */
export function deserializeEither(input: JsonInput): ContractData {
  const json = readJsonObject(input, SERIALIZED_SUBJECT);
  if (!isVeninForm(json)) return deserializeContract(json);
  const { name, abi, byteCode } = json;
  if (typeof name !== "string" || name.trim() === "") throw damagedData(SERIALIZED_SUBJECT, "it has no name");
  const code = linkableCode(readByteCode(byteCode, SERIALIZED_SUBJECT), {});
  return { name: name.trim(), abi: readVeninAbi(abi), ...code, warnings: [] };
}
