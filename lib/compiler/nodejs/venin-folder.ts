// How the Venin entry sees the contracts folder. It lies here because the plugin needs it too.
import { basename } from "node:path";
import type { EnvironmentSource } from "../../config/environment/source.js";
import { CompileIssues } from "../../core/errors.js";
import { compileGraph } from "../compile-graph.js";
import type { RegistryFile } from "../folder.js";
import { buildImportGraph } from "../import-graph.js";
import { scanSource } from "../scan-source.js";
import type { CompilerSettings } from "../settings.js";
import type { ProjectSnapshot } from "../snapshot.js";
import type { ContractsFolder } from "./contracts-folder.js";
import { DiskProject } from "./disk-project.js";
import { installedToolchain } from "./installed-solcs.js";
import { includedFoldersFrom, type Layout, layoutOf } from "./layout.js";
import { isFolder, nameWithin } from "./paths.js";
import type { Visitor } from "./read-text.js";
import { solidityFilesIn } from "./solidity-files.js";
import { takeSnapshot } from "./take-snapshot.js";

/** The layout in which an included prefix counts from the contracts folder first, and also serves `code`. */
export function veninLayoutOf(
  sources: readonly EnvironmentSource[],
  chosen?: { path?: string; recurse?: boolean },
): Layout {
  const layout = layoutOf(sources, chosen);
  const fromContracts = includedFoldersFrom(layout.contractsFolder, sources);
  const fromWorking = includedFoldersFrom(layout.workingFolder, sources);
  return {
    ...layout,
    includedFolders: [...fromContracts, ...fromWorking],
    // A page publishes these folders, so a prefix gives only the one that it evidently means.
    codeFolders: fromContracts.map((folder, at) => (isFolder(folder) ? folder : fromWorking[at]!)),
  };
}

function issuesOr<Result>(action: () => Result): Result | CompileIssues {
  try {
    return action();
  } catch (error) {
    if (error instanceof CompileIssues) return error;
    throw error;
  }
}

/** Compiles each file of the folder on its own, so that one which does not compile leaves the others usable. */
export function registryFiles(
  layout: Layout,
  settings: CompilerSettings = {},
  onVisit?: Visitor,
): RegistryFile[] {
  const project = new DiskProject(layout, { settings, onVisit });
  const toolchain = installedToolchain(project);
  return solidityFilesIn(layout.contractsFolder, layout.recurse).map((file) => {
    const path = nameWithin(layout.contractsFolder, file);
    const source = issuesOr(() => project.read(file));
    if (source instanceof CompileIssues) return { path, contracts: [], issues: source };
    const compiled = issuesOr(() => {
      const graph = buildImportGraph(project, source, settings.remappings);
      return compileGraph(graph, toolchain, settings, { files: [source.name], byteCode: false });
    });
    if (!(compiled instanceof CompileIssues))
      return { path, contracts: compiled.contracts.map(({ name, abi }) => ({ name, abi })) };
    const contracts = scanSource(source.text).declarations.map(({ value }) => ({ name: value, abi: [] }));
    return { path, contracts, issues: compiled };
  });
}

/**
 * Takes a snapshot that also has the files of the folders that serve `code`, which a page may import though no file
 * does. The `node_modules` folder is too large to count as one.
 */
export function takeVeninSnapshot(folder: ContractsFolder): ProjectSnapshot {
  const { layout, project, settings } = folder;
  const { codeFolders = [], recurse } = layout;
  const included = codeFolders
    .filter((path) => basename(path) !== "node_modules")
    .flatMap((path) => solidityFilesIn(path, recurse))
    .map((path) => issuesOr(() => project.read(path)))
    .flatMap((source) => (source instanceof CompileIssues ? [] : source));
  // A file whose imports fail is no reason to stop the build. It goes in alone, and fails the compile that imports it.
  const graphs = included
    .map((source) => issuesOr(() => buildImportGraph(project, source, settings.remappings)))
    .flatMap((graph) => (graph instanceof CompileIssues ? [] : graph));
  const snapshot = takeSnapshot({ ...folder, graphs: [...folder.graphs, ...graphs] });
  return {
    ...snapshot,
    codeFolders: codeFolders.flatMap((path) => project.nameOf(path) ?? []),
    sources: { ...Object.fromEntries(included.map(({ name, text }) => [name, text])), ...snapshot.sources },
  };
}
