import { id as hashOf } from "ethers/hash";
import { isRecord } from "../compiler/check-options.js";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import {
  type ContractData,
  damagedData,
  type JsonInput,
  readByteCode,
  readJsonObject,
} from "./contract-data.js";
import { readJsonAbi } from "./json-abi.js";
import { linkableCode, type LinkedIds } from "./linking.js";

export const SERIALIZED_FORMAT = "hedera-tendril/contract";
const VERSION = 1;
export const SERIALIZED_SUBJECT = "The serialized contract";

/** The checksum catches bytecode with lost or changed digits, which would otherwise be deployed and paid for. */
function checksumOf(byteCode: string): string {
  return hashOf(byteCode).slice(2, 18);
}

/** Whether each offset holds the long-zero address of its id, which an upload replaces. */
function isLinkedIds(value: unknown, byteCode: string): value is LinkedIds {
  const fits = ([id, offsets]: [string, unknown]): boolean => {
    const number = /^\d+\.\d+\.(\d{1,19})(?:-[a-z]{5})?$/.exec(id)?.[1];
    const digits = number && BigInt(number).toString(16).padStart(40, "0");
    const holds = (at: unknown): boolean => typeof at === "number" && byteCode.slice(at, at + 40) === digits;
    return Array.isArray(offsets) && offsets.every(holds);
  };
  return isRecord(value) && Object.entries(value).every(fits);
}

export function serializeContract({
  name,
  abi,
  byteCode,
  placeholders,
  linkedIds = {},
}: ContractData): string {
  const links = Object.keys(linkedIds).length > 0 && { linkedIds };
  const checksum = checksumOf(byteCode);
  return JSON.stringify({
    format: SERIALIZED_FORMAT,
    version: VERSION,
    name,
    abi,
    byteCode,
    placeholders,
    ...links,
    checksum,
  });
}

/** Whether `json` is Venin's `{ name, abi, byteCode }`, and not Tendril's form with a field missing. */
export function isVeninForm(json: Record<string, unknown>): boolean {
  return "byteCode" in json && !("format" in json || "checksum" in json);
}

export function deserializeContract(input: JsonInput): ContractData {
  const json = readJsonObject(input, SERIALIZED_SUBJECT);
  const { format, version, name, abi, byteCode: code, placeholders, linkedIds = {}, checksum } = json;
  if (format !== SERIALIZED_FORMAT) {
    const advice = isVeninForm(json)
      ? "It has Venin's form, which the Contract of hedera-tendril/venin opens."
      : "For an artifact, use Contract.fromArtifact.";
    throw new ArgumentError(
      `This is not a serialized contract: its "format" is not "${SERIALIZED_FORMAT}". ${advice}`,
      { code: "DAMAGED_DATA", subject: SERIALIZED_SUBJECT },
    );
  }
  if (typeof version === "number" && version > VERSION) {
    throw new ArgumentError(
      `${SERIALIZED_SUBJECT} has format version ${version}, which is newer than ${VERSION}. Update hedera-tendril to read it.`,
      { code: "NEWER_FORMAT", subject: SERIALIZED_SUBJECT },
    );
  }
  const damaged = (flaw: string): ArgumentError => damagedData(SERIALIZED_SUBJECT, flaw);
  if (version !== VERSION) throw damaged(`its format version is ${describeValue(version)}`);
  if (typeof name !== "string" || name === "") throw damaged("it has no name");
  const byteCode = readByteCode(code, SERIALIZED_SUBJECT);
  if (checksum !== checksumOf(byteCode)) throw damaged("its bytecode does not match its checksum");
  if (!isLinkedIds(linkedIds, byteCode)) throw damaged("its linked libraries do not match its bytecode");

  const named = Object.keys(linkableCode(byteCode, {}).placeholders).map((placeholder) => {
    const library = isRecord(placeholders) ? placeholders[placeholder] : undefined;
    if (typeof library !== "string") throw damaged(`it does not name the library at ${placeholder}`);
    return [placeholder, library] as const;
  });
  return {
    name,
    abi: readJsonAbi(abi, SERIALIZED_SUBJECT),
    byteCode,
    placeholders: Object.fromEntries(named),
    linkedIds,
    warnings: [],
  };
}
