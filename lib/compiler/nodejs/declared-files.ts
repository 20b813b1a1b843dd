import { basename } from "node:path";
import { ArgumentError, CompileIssues } from "../../core/errors.js";
import { type Compilation, type CompiledContract, defaultContract, ownContracts } from "../compilation.js";
import { compileGraph } from "../compile-graph.js";
import { unless } from "../unless.js";
import type { ContractsFolder } from "./contracts-folder.js";
import { installedToolchain } from "./installed-solcs.js";
import type { Layout } from "./layout.js";
import { locateEntry } from "./locate-entry.js";
import { nameWithin, realPathOf } from "./paths.js";
import { solidityFilesIn } from "./solidity-files.js";

/** What the declaration file says of one Solidity file. */
export interface DeclaredFile {
  /** The file's path within the contracts folder. */
  name: string;
  /** The relative paths, without a leading `./`, under which `Contract.newFrom` finds it. */
  spellings: string[];
  /** The contracts that the file itself declares, sorted by name. */
  contracts: CompiledContract[];
  /** The contract that `Contract.newFrom` gives when none is named. */
  chosen: string | undefined;
}

/** A wildcard module name, and the file that it stands for. A file that the registry leaves out is undefined. */
interface ImportPattern {
  pattern: string;
  file: DeclaredFile | undefined;
}

/** `contracts/a.sol` means `contracts/contracts/a.sol` where there is one, so each spelling is tried. */
function spellingsOf(path: string, layout: Layout): string[] {
  const name = nameWithin(layout.contractsFolder, path);
  const fromAbove = `../${basename(layout.contractsFolder)}/${name}`;
  const others = layout.contractsFolder === layout.workingFolder ? [] : [fromAbove];
  return [...new Set([name, nameWithin(layout.workingFolder, path), ...others])].filter(
    (spelling) => unless(ArgumentError, () => realPathOf(locateEntry(spelling, layout))) === realPathOf(path),
  );
}

export function declaredFiles({ layout, project, settings, graphs }: ContractsFolder): DeclaredFile[] {
  const toolchain = installedToolchain(project);
  return graphs.map((graph) => {
    const { name, path } = graph.entry.source;
    const compile = (byteCode: boolean): Compilation =>
      compileGraph(graph, toolchain, settings, { files: [name], byteCode });
    const contracts = ownContracts(compile(false));
    // Only bytecode shows which of several contracts can be deployed. Generating it may fail here, without the settings
    // that a call supplies.
    const chosen =
      contracts.length > 1 ? unless(CompileIssues, () => defaultContract(compile(true))) : contracts[0];
    return {
      name: nameWithin(layout.contractsFolder, path),
      spellings: spellingsOf(path, layout),
      contracts,
      chosen: chosen?.name,
    };
  });
}

/** Lists the endings of a path, shortest first: `/a.sol`, `/others/a.sol`, `/contracts/others/a.sol`. */
function tailsOf(path: string): string[] {
  const parts = path.split("/");
  return parts.map((_, at) => `/${parts.slice(-at - 1).join("/")}`);
}

/**
 * TypeScript matches an import by its text, and not by the file that it leads to. So each file gets the
 * shortest tail of its path that no other file has, counting the subfolders that the registry leaves out.
 */
export function importPatterns({ contractsFolder }: Layout, files: readonly DeclaredFile[]): ImportPattern[] {
  const all = solidityFilesIn(contractsFolder, true).map((path) => {
    const name = nameWithin(contractsFolder, path);
    return { name, tails: tailsOf(`${basename(contractsFolder)}/${name}`) };
  });
  const counts = new Map<string, number>();
  for (const tail of all.flatMap(({ tails }) => tails)) counts.set(tail, (counts.get(tail) ?? 0) + 1);
  return (
    all
      .map(({ name, tails }) => ({
        pattern: `*${tails.find((tail) => counts.get(tail) === 1) ?? tails.at(-1)}`,
        file: files.find((file) => file.name === name),
      }))
      // TypeScript allows one asterisk in a pattern, so a file with an asterisk in its path gets none.
      .filter(({ pattern }) => pattern.lastIndexOf("*") === 0)
      // The first match wins, and one file's whole path may be the tail of another's.
      .sort((left, right) => right.pattern.length - left.pattern.length)
  );
}
