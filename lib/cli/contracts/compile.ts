import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile } from "#platform/compiler/platform/host";
import { type CompiledContract, ownContracts } from "../../compiler/compilation.js";
import { checkSettings, type CompilerSettings } from "../../compiler/settings.js";
import { chooseContract } from "../../contract/choose-contract.js";
import { ArgumentError, type CompileIssue } from "../../core/errors.js";
import { print, summary, table } from "../terminal/index.js";
import { compileFolder, folderAt, type PlacedContract } from "./compile-folder.js";
import { compiling, settingsOf, showWarnings } from "./compiling.js";
import type { CompileFlags } from "./flags.js";

interface Compiled {
  /** The source name of the file. A folder has none. */
  entry?: string;
  contracts: PlacedContract[];
  warnings: CompileIssue[];
}

function librariesOf({ linkReferences }: CompiledContract): string[] {
  return Object.values(linkReferences).flatMap((libraries) => Object.keys(libraries));
}

/** Builds an artifact with Hardhat's field names, which `Contract.fromArtifact` and most tools read. */
function artifactOf({ name, file, abi, byteCode, linkReferences }: CompiledContract): object {
  return { contractName: name, sourceName: file, abi, bytecode: `0x${byteCode}`, linkReferences };
}

function writeArtifacts(contracts: readonly PlacedContract[], folder: string): void {
  const byPath = new Map<string, PlacedContract>();
  for (const contract of contracts) {
    const path = join(folder, contract.subfolder ?? "", `${contract.name}.json`);
    const other = byPath.get(path);
    if (other) {
      throw new ArgumentError(
        `${other.file} and ${contract.file} both declare ${contract.name}, so both would be written to ${path}. ` +
          "Rename one, or move its file to another folder.",
        { code: "DUPLICATE_VALUE", path },
      );
    }
    byPath.set(path, contract);
  }
  for (const [path, contract] of byPath) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify(artifactOf(contract), null, 2)}\n`);
  }
}

function rowOf(contract: CompiledContract): (string | number)[] {
  const { name, abi, byteCode } = contract;
  const count = (kind: string): number => abi.filter(({ type }) => type === kind).length;
  const size = byteCode ? `${byteCode.length / 2} bytes` : "none";
  return [name, size, count("function"), count("event"), librariesOf(contract).join(", ")];
}

/** Calls the compiler directly, since `Contract.allFrom` refuses a contract whose libraries are not deployed yet. */
async function compileFile(
  path: string,
  name: string | undefined,
  settings: CompilerSettings,
): Promise<Compiled> {
  const compilation = await compile({ path, name, settings });
  const contracts = name === undefined ? ownContracts(compilation) : [chooseContract(compilation, { name })];
  return { ...compilation, contracts };
}

export async function runCompile(path: string, flags: CompileFlags): Promise<void> {
  const { contract: name, out } = flags;
  const settings = settingsOf(flags);
  checkSettings(settings, ArgumentError);
  const folder = folderAt(path, settings);
  const {
    entry = path,
    contracts,
    warnings,
  } = await compiling<Compiled>(path, () =>
    folder === undefined ? compileFile(path, name, settings) : compileFolder(folder, name, settings),
  );
  showWarnings(warnings);
  if (out !== undefined) writeArtifacts(contracts, out);
  print(flags, { contracts: contracts.map(artifactOf), warnings }, () => {
    if (contracts.length === 0) return summary(`Compiled ${entry}, which declares no contract`);
    const fileColumn = (text: string): string[] => (folder === undefined ? [] : [text]);
    const rows = [
      [...fileColumn("File"), "Contract", "Initcode", "Functions", "Events", "Libraries"],
      ...contracts.map((contract) => [...fileColumn(contract.file), ...rowOf(contract)]),
    ];
    return `${summary(`Compiled ${entry}${out === undefined ? "" : ` into ${out}`}`)}\n${table(rows)}`;
  });
}
