import { type CompileIssue, CompileIssues } from "../../core/errors.js";
import { carryBuild, widenable } from "../carried-build.js";
import type { JsonAbi } from "../compilation.js";
import { compileEntry } from "../compile.js";
import { compileGraph } from "../compile-graph.js";
import { buildImportGraph, type ImportGraph } from "../import-graph.js";
import { issueAt } from "../issues.js";
import type { CompilerSettings } from "../settings.js";
import { folderOf, joinNames } from "../source-names.js";
import { DiskProject, type DiskSource } from "./disk-project.js";
import { installedToolchain } from "./installed-solcs.js";
import type { Layout } from "./layout.js";
import { nameWithin } from "./paths.js";
import type { Visitor } from "./read-text.js";
import { solidityFilesIn } from "./solidity-files.js";

/** The contracts folder as it was when it was read. */
export interface ContractsFolder {
  layout: Layout;
  project: DiskProject;
  settings: CompilerSettings;
  /** One graph for each file, so that each can have its own compiler and a change recompiles only its dependents. */
  graphs: readonly ImportGraph<DiskSource>[];
}

/** Reads the folder's files and all that they import, without solc. A folder that is not there is empty. */
export function readContractsFolder(
  layout: Layout,
  settings: CompilerSettings = {},
  onVisit?: Visitor,
): ContractsFolder {
  const project = new DiskProject(layout, { settings, onVisit });
  const graphs = solidityFilesIn(layout.contractsFolder, layout.recurse).map((path) =>
    buildImportGraph(project, project.read(path), settings.remappings),
  );
  return { layout, project, settings, graphs };
}

function sharedName(key: string, name: string, graph: ImportGraph, otherFile: string): CompileIssue {
  const { source, outline } = graph.entry;
  const offset = outline.declarations.find(({ value }) => value === name)?.offset ?? 0;
  const message =
    `${otherFile} and ${source.name} both have a contract with the registry name "${key}". ` +
    "Rename one, or move its file to another folder.";
  return issueAt(source, { offset }, message);
}

/**
 * The ABIs of the folder's own contracts, under their registry names. A name that two contracts share is an error,
 * unless there is an `onShared` to tell. The name is then left out.
 */
export function compileRegistry(
  { layout, project, settings, graphs }: ContractsFolder,
  onShared?: (issues: CompileIssues) => void,
): Record<string, JsonAbi> {
  const toolchain = installedToolchain(project);
  const entries = new Map<string, { file: string; abi: JsonAbi }>();
  const shared = new Set<string>();
  for (const graph of graphs) {
    const { name: file, path } = graph.entry.source;
    const subfolder = folderOf(nameWithin(layout.contractsFolder, path));
    const { contracts, build } = compileGraph(graph, toolchain, settings, { files: [file], byteCode: false });
    const carried = widenable(
      build,
      () => compileEntry(project, graph.entry.source, toolchain, { settings, everyFile: true }).build,
    );
    for (const { name, abi } of contracts) {
      const key = joinNames(subfolder, name);
      const other = entries.get(key);
      if (other) {
        const issues = new CompileIssues([sharedName(key, name, graph, other.file)], {
          code: "DUPLICATE_VALUE",
        });
        if (!onShared) throw issues;
        onShared(issues);
        shared.add(key);
      }
      entries.set(key, { file, abi: carryBuild(abi, carried) });
    }
  }
  for (const key of shared) entries.delete(key);
  return Object.fromEntries(Array.from(entries, ([key, { abi }]) => [key, abi]));
}
