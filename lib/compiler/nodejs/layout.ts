import { basename, dirname, join, resolve } from "node:path";
import { type EnvironmentSource, variableOf } from "../../config/environment/source.js";
import { warnOfUnknownVariables } from "../../config/environment/variables.js";
import { ConfigurationError } from "../../core/errors.js";
import { withForwardSlashes } from "../source-names.js";
import { foundrySourcesOf } from "./foundry/root.js";
import { ancestorsOf, isFolder, isInside, realPathOf, statOf } from "./paths.js";

/** Where a project keeps its Solidity. Paths are absolute. */
export interface Layout {
  workingFolder: string;
  contractsFolder: string;
  /** The `src` of the working folder's `foundry.toml`. It is the contracts folder where there is no `contracts`. */
  foundrySources?: string;
  /** More folders to search for imports. */
  includedFolders: readonly string[];
  /** More folders to search for the `./` imports of Solidity that is given as `code`. */
  codeFolders?: readonly string[];
  /** Whether the registry covers subfolders. */
  recurse: boolean;
}

const PROJECT_MARKS = ["package.json", "foundry.toml", "remappings.txt"];

function recurseOf(sources: readonly EnvironmentSource[]): boolean {
  const value = variableOf(sources, "CONTRACT_REGISTRY_RECURSE") ?? "false";
  if (/^(true|yes|on|1)$/i.test(value)) return true;
  if (/^(false|no|off|0)$/i.test(value)) return false;
  throw new ConfigurationError(`HEDERAS_CONTRACT_REGISTRY_RECURSE must be true or false, not "${value}".`, {
    code: "INVALID_VALUE",
    argument: "HEDERAS_CONTRACT_REGISTRY_RECURSE",
    expected: "true or false",
  });
}

/** Makes a user's path absolute, spelt as a path of the working folder if it leads there through a link. */
export function absolutePath(workingFolder: string, path: string): string {
  const absolute = resolve(workingFolder, withForwardSlashes(path));
  if (isInside(workingFolder, absolute)) return absolute;
  const real = realPathOf(absolute);
  return isInside(workingFolder, real) ? real : absolute;
}

/** The folders that the included prefixes name if they count from `base`. */
export function includedFoldersFrom(base: string, sources: readonly EnvironmentSource[]): string[] {
  const prefixes = (variableOf(sources, "CONTRACTS_INCLUDED_PREFIXES") ?? "").split(",");
  return prefixes.flatMap((prefix) =>
    prefix.trim() ? absolutePath(process.cwd(), resolve(base, withForwardSlashes(prefix.trim()))) : [],
  );
}

/**
 * The layout that the environment describes. `chosen` is stronger than the environment. An included prefix counts from
 * the working folder, and then from the contracts folder.
 */
export function layoutOf(
  sources: readonly EnvironmentSource[],
  chosen: { path?: string; recurse?: boolean } = {},
): Layout {
  sources.forEach(warnOfUnknownVariables);
  const workingFolder = process.cwd();
  const foundrySources = foundrySourcesOf(workingFolder);
  const usualPath = foundrySources === undefined || isFolder("contracts") ? "contracts" : foundrySources;
  const contractsPath = chosen.path ?? variableOf(sources, "CONTRACTS_RELATIVE_PATH") ?? usualPath;
  const contractsFolder = absolutePath(workingFolder, contractsPath);
  return {
    workingFolder,
    contractsFolder,
    foundrySources,
    includedFolders: [workingFolder, contractsFolder].flatMap((base) => includedFoldersFrom(base, sources)),
    recurse: chosen.recurse ?? recurseOf(sources),
  };
}

/**
 * The folder that source names count from, for the sources in `folder`. One outside the working folder
 * belongs to a project of its own, so that no name says where on the disk the two lie.
 */
export function projectRootOf(folder: string, { workingFolder, contractsFolder }: Layout): string {
  if (isInside(workingFolder, folder)) return workingFolder;
  const start = isInside(contractsFolder, folder) ? contractsFolder : folder;
  const ancestors = ancestorsOf(start);
  const marked = ancestors.find((ancestor) => PROJECT_MARKS.some((mark) => statOf(join(ancestor, mark))));
  const contracts = ancestors.find((ancestor) => basename(ancestor) === "contracts");
  return marked ?? (contracts ? dirname(contracts) : start);
}
