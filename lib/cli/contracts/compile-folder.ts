import { dirname, join } from "node:path";
import { compile } from "#platform/compiler/platform/host";
import { readEnvironment } from "#platform/config/environment/sources";
import { type CompiledContract, isNamed, ownContracts } from "../../compiler/compilation.js";
import { foundrySourcesOf } from "../../compiler/nodejs/foundry/root.js";
import { absolutePath, layoutOf } from "../../compiler/nodejs/layout.js";
import { isFolder, nameWithin } from "../../compiler/nodejs/paths.js";
import { solidityFilesIn } from "../../compiler/nodejs/solidity-files.js";
import type { CompilerSettings } from "../../compiler/settings.js";
import { isSolidityPath } from "../../compiler/source-names.js";
import { distinctIssues } from "../../compiler/issues.js";
import { ArgumentError, type CompileIssue, CompileIssues } from "../../core/errors.js";

/** A contract, with the subfolder of `--out` that its artifact goes into. */
export interface PlacedContract extends CompiledContract {
  subfolder?: string;
}

/** The folder that `path` names in the working folder or the contracts folder, or undefined if it names none. */
export function folderAt(path: string, { foundry }: CompilerSettings): string | undefined {
  if (path.trim() === "" || isSolidityPath(path)) return undefined;
  const { workingFolder, contractsFolder } = layoutOf(readEnvironment());
  const folder = [path, join(contractsFolder, path)]
    .map((place) => absolutePath(workingFolder, place))
    .find(isFolder);
  // The root of a Foundry project stands for its sources, and not for its tests and dependencies.
  return folder && foundry !== false ? (foundrySourcesOf(folder) ?? folder) : folder;
}

function chooseNamed(contracts: readonly PlacedContract[], name: string, folder: string): PlacedContract[] {
  const named = contracts.filter((contract) => isNamed(name, contract));
  if (named.length === 1) return named;
  const choices = (named.length > 1 ? named : contracts).map(
    (contract) => `${contract.file}:${contract.name}`,
  );
  throw new ArgumentError(`${folder} has no single contract "${name}". Give one of: ${choices.join(", ")}.`, {
    code: named.length > 1 ? "AMBIGUOUS_CONTRACT" : "CONTRACT_NOT_FOUND",
    choices,
  });
}

/** Compiles each file of a folder and its subfolders. If any fails, it throws the errors of all. */
export async function compileFolder(
  folder: string,
  name: string | undefined,
  settings: CompilerSettings,
): Promise<{ contracts: PlacedContract[]; warnings: CompileIssue[] }> {
  const paths = solidityFilesIn(folder, true);
  if (paths.length === 0) {
    throw new ArgumentError(`There is no Solidity file in ${folder}.`, {
      code: "SOURCE_NOT_FOUND",
      path: folder,
    });
  }
  const contracts: PlacedContract[] = [];
  const warnings: CompileIssue[] = [];
  const failures: CompileIssues[] = [];
  for (const path of paths) {
    try {
      const compilation = await compile({ path, settings });
      const subfolder = nameWithin(folder, dirname(path));
      contracts.push(...ownContracts(compilation).map((contract) => ({ ...contract, subfolder })));
      warnings.push(...compilation.warnings);
    } catch (error) {
      if (!(error instanceof CompileIssues)) throw error;
      failures.push(error);
    }
  }
  const [failure] = failures;
  if (failure)
    throw new CompileIssues(distinctIssues(failures.flatMap(({ issues }) => issues)), { code: failure.code });
  return {
    contracts: name === undefined ? contracts : chooseNamed(contracts, name, folder),
    warnings: distinctIssues(warnings),
  };
}
