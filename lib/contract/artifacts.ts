import { isRecord } from "../compiler/check-options.js";
import {
  type BuildInfo,
  isNamed,
  type LinkReferences,
  type StandardInput,
  type StorageLayout,
} from "../compiler/compilation.js";
import { unless } from "../compiler/unless.js";
import { ArgumentError } from "../core/errors.js";
import {
  type ContractData,
  damagedData,
  type JsonInput,
  readByteCode,
  readJsonObject,
} from "./contract-data.js";
import { readJsonAbi } from "./json-abi.js";
import { linkableCode } from "./linking.js";

type JsonObject = Record<string, unknown>;

interface OutputContract {
  file: string;
  name: string;
  artifact: JsonObject;
}

const SUBJECT = "The artifact";

function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

/** solc writes the metadata, and in older combined output the ABI, as JSON within a string. */
function parseIfText(value: unknown): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}

/**
 * Finds an artifact's bytecode. It looks where Hardhat and Truffle put it, and then where Foundry, solc's standard
 * output, Remix and solc's combined output do.
 */
function codeOf(artifact: JsonObject): { object: unknown; linkReferences: unknown } {
  const { bytecode, linkReferences, bin } = artifact;
  if (typeof bytecode === "string") return { object: bytecode, linkReferences };
  const nested = bytecode ?? at(artifact, "evm", "bytecode") ?? at(artifact, "data", "bytecode");
  return { object: at(nested, "object") ?? bin, linkReferences: at(nested, "linkReferences") };
}

/** Finds the runtime code in the same places. An upload does not need it, so code that is damaged counts as absent. */
function deployedCodeOf(artifact: JsonObject): string | undefined {
  const code = [artifact, artifact.evm, artifact.data]
    .map((part) => at(part, "deployedBytecode"))
    .find(Boolean);
  return unless(ArgumentError, () =>
    readByteCode(at(code, "object") ?? code ?? artifact["bin-runtime"], SUBJECT),
  );
}

function storageLayoutOf(artifact: JsonObject): StorageLayout | undefined {
  const layout = parseIfText(artifact.storageLayout ?? artifact["storage-layout"]);
  return Array.isArray(at(layout, "storage")) ? (layout as StorageLayout) : undefined;
}

/** Only a build-info file of Hardhat or Foundry has solc's input. Foundry's has the long version in the metadata alone. */
function buildInfoOf({ input, solcLongVersion }: JsonObject, member: OutputContract): BuildInfo | undefined {
  const compilerVersion = at(parseIfText(member.artifact.metadata), "compiler", "version") ?? solcLongVersion;
  if (typeof compilerVersion !== "string" || !isRecord(at(input, "sources"))) return undefined;
  // Foundry adds keys that solc refuses.
  const { language, sources, settings } = input as StandardInput;
  return { compilerVersion, input: { language, sources, settings }, name: qualifiedName(member) };
}

function readLinkReferences(value: unknown): LinkReferences {
  const isPlaces = (places: unknown): boolean =>
    Array.isArray(places) && places.every((place) => Number.isInteger(at(place, "start")));
  const isFile = (libraries: unknown): boolean =>
    isRecord(libraries) && Object.values(libraries).every(isPlaces);
  if (value === undefined || value === null) return {};
  if (isRecord(value) && Object.values(value).every(isFile)) return value as LinkReferences;
  throw damagedData(SUBJECT, "its linkReferences are not in solc's form");
}

function contractNameIn(artifact: JsonObject): string | undefined {
  const target = at(parseIfText(artifact.metadata ?? artifact.rawMetadata), "settings", "compilationTarget");
  const name = artifact.contractName ?? (isRecord(target) ? Object.values(target)[0] : undefined);
  return typeof name === "string" && name !== "" ? name : undefined;
}

/**
 * Lists the contracts of a whole solc output, which keys them by file and then name, or by `file:Name`. It gives
 * `undefined` for the artifact of a single contract.
 */
function contractsIn(json: JsonObject): OutputContract[] | undefined {
  // Hardhat's build-info files keep solc's output beside its input.
  const contracts = json.contracts ?? at(json, "output", "contracts");
  if (!isRecord(contracts)) return undefined;
  return Object.entries(contracts).flatMap(([key, value]) => {
    if (!isRecord(value)) return [];
    const [, file, name] = /^(.*):([\w$]+)$/.exec(key) ?? [];
    if (file !== undefined && name !== undefined) return [{ file, name, artifact: value }];
    return Object.entries(value).flatMap(([name, artifact]) =>
      isRecord(artifact) ? [{ file: key, name, artifact }] : [],
    );
  });
}

function qualifiedName({ file, name }: OutputContract): string {
  return `${file}:${name}`;
}

function chooseFromOutput(members: readonly OutputContract[], wanted: string | undefined): OutputContract {
  const fitting = members.filter((member) =>
    wanted === undefined
      ? members.length === 1 || Boolean(codeOf(member.artifact).object)
      : isNamed(wanted, member),
  );
  if (fitting[0] && fitting.length === 1) return fitting[0];
  const problem = wanted === undefined ? "needs a name to choose by" : `has no single contract "${wanted}"`;
  const choices = members.map(qualifiedName);
  throw new ArgumentError(`This solc output ${problem}. It holds: ${choices.join(", ") || "nothing"}.`, {
    code: fitting.length > 1 ? "AMBIGUOUS_CONTRACT" : "CONTRACT_NOT_FOUND",
    argument: "name",
    choices,
  });
}

/** Whether `json` holds an ABI and bytecode in one of the forms that `readArtifact` takes. */
export function isArtifact(json: JsonObject): boolean {
  const artifacts = contractsIn(json)?.map(({ artifact }) => artifact) ?? [json];
  return artifacts.some(
    (artifact) => Array.isArray(parseIfText(artifact.abi)) && typeof codeOf(artifact).object === "string",
  );
}

export function readArtifact(input: JsonInput, wanted: string | undefined): ContractData {
  const json = readJsonObject(input, SUBJECT);
  const members = contractsIn(json);
  const member = members && chooseFromOutput(members, wanted);
  const { artifact, name } = member ?? { artifact: json, name: wanted ?? contractNameIn(json) ?? "Contract" };

  const abi = readJsonAbi(parseIfText(artifact.abi), SUBJECT);
  const { object, linkReferences } = codeOf(artifact);
  if (object === undefined) {
    throw new ArgumentError(
      `${SUBJECT} has no bytecode: none of "bytecode", "evm.bytecode" and "bin" holds it.`,
      { code: "DAMAGED_DATA", subject: SUBJECT },
    );
  }
  const code = linkableCode(
    readByteCode(object, SUBJECT),
    readLinkReferences(linkReferences),
    members?.map(qualifiedName),
  );
  // The module of a `.sol` import passes what no artifact has. It is a function, which no JSON file can hold.
  const { bundled } = artifact;
  const extras = typeof bundled === "function" ? (bundled as () => Partial<ContractData>)() : {};
  return {
    name,
    abi,
    ...code,
    warnings: [],
    deployedByteCode: deployedCodeOf(artifact),
    storageLayout: storageLayoutOf(artifact),
    buildInfo: member && buildInfoOf(json, member),
    ...extras,
  };
}
