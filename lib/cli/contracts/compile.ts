import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "#platform/compiler/platform/host";
import { type CompiledContract, ownContracts } from "../../compiler/compilation.js";
import { checkSettings } from "../../compiler/settings.js";
import { chooseContract } from "../../contract/choose-contract.js";
import { ArgumentError } from "../../core/errors.js";
import { print, summary, table } from "../terminal/index.js";
import { compiling, settingsOf, showWarnings } from "./compiling.js";
import type { CompileFlags } from "./flags.js";

function librariesOf({ linkReferences }: CompiledContract): string[] {
  return Object.values(linkReferences).flatMap((libraries) => Object.keys(libraries));
}

/** Builds an artifact with Hardhat's field names, which `Contract.fromArtifact` and most tools read. */
function artifactOf({ name, file, abi, byteCode, linkReferences }: CompiledContract): object {
  return { contractName: name, sourceName: file, abi, bytecode: `0x${byteCode}`, linkReferences };
}

function writeArtifact(contract: CompiledContract, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${contract.name}.json`), `${JSON.stringify(artifactOf(contract), null, 2)}\n`);
}

function rowOf(contract: CompiledContract): (string | number)[] {
  const { name, abi, byteCode } = contract;
  const count = (kind: string): number => abi.filter(({ type }) => type === kind).length;
  const size = byteCode ? `${byteCode.length / 2} bytes` : "none";
  return [name, size, count("function"), count("event"), librariesOf(contract).join(", ")];
}

/** Calls the compiler directly, since `Contract.allFrom` refuses a contract whose libraries are not deployed yet. */
export async function runCompile(path: string, flags: CompileFlags): Promise<void> {
  const { contract: name, out } = flags;
  const settings = settingsOf(flags);
  checkSettings(settings, ArgumentError);
  const compilation = await compiling(path, () => compile({ path, name, settings }));
  const contracts = name === undefined ? ownContracts(compilation) : [chooseContract(compilation, { name })];
  const { entry, warnings } = compilation;
  showWarnings(warnings);
  if (out !== undefined) for (const contract of contracts) writeArtifact(contract, out);
  print(flags, { contracts: contracts.map(artifactOf), warnings }, () => {
    if (contracts.length === 0) return summary(`Compiled ${entry}, which declares no contract`);
    const rows = [["Contract", "Initcode", "Functions", "Events", "Libraries"], ...contracts.map(rowOf)];
    return `${summary(`Compiled ${entry}${out === undefined ? "" : ` into ${out}`}`)}\n${table(rows)}`;
  });
}
