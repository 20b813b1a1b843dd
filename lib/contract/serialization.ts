import { id as hashOf } from "ethers/hash";
import { isRecord } from "../compiler/check-options.js";
import { ArgumentError } from "../errors.js";
import { describeValue } from "../text/describe-value.js";
import { type ContractData, type JsonInput, readByteCode, readJsonObject } from "./contract-data.js";
import { readJsonAbi } from "./json-abi.js";
import { linkableCode } from "./linking.js";

const FORMAT = "hedera-tendril/contract";
const VERSION = 1;
const SUBJECT = "The serialized contract";

/** Bytecode that lost or changed some digits would still deploy, and be paid for. */
function checksumOf(byteCode: string): string {
  return hashOf(byteCode).slice(2, 18);
}

export function serializeContract({ name, abi, byteCode, placeholders }: ContractData): string {
  const checksum = checksumOf(byteCode);
  return JSON.stringify({ format: FORMAT, version: VERSION, name, abi, byteCode, placeholders, checksum });
}

export function deserializeContract(input: JsonInput): ContractData {
  const {
    format,
    version,
    name,
    abi,
    byteCode: code,
    placeholders,
    checksum,
  } = readJsonObject(input, SUBJECT);
  if (format !== FORMAT) {
    throw new ArgumentError(
      `This is not a serialized contract: its "format" is not "${FORMAT}". For an artifact, use Contract.fromArtifact.`,
    );
  }
  if (typeof version === "number" && version > VERSION) {
    throw new ArgumentError(
      `${SUBJECT} has format version ${version}, which is newer than ${VERSION}. Update hedera-tendril to read it.`,
    );
  }
  const damaged = (problem: string): ArgumentError => new ArgumentError(`${SUBJECT} is damaged: ${problem}.`);
  if (version !== VERSION) throw damaged(`its format version is ${describeValue(version)}`);
  if (typeof name !== "string" || name === "") throw damaged("it has no name");
  const byteCode = readByteCode(code, SUBJECT);
  if (checksum !== checksumOf(byteCode)) throw damaged("its bytecode does not match its checksum");

  const named = Object.keys(linkableCode(byteCode, {}).placeholders).map((placeholder) => {
    const library = isRecord(placeholders) ? placeholders[placeholder] : undefined;
    if (typeof library !== "string") throw damaged(`it does not name the library at ${placeholder}`);
    return [placeholder, library] as const;
  });
  return {
    name,
    abi: readJsonAbi(abi, SUBJECT),
    byteCode,
    placeholders: Object.fromEntries(named),
    warnings: [],
  };
}
