// Finds the ABI that `--abi` names in Solidity. It generates no bytecode where it can do without.
import { readEnvironment } from "#platform/config/environment/sources";
import { type CompiledContract, defaultContract, isNamed, type JsonAbi } from "../../compiler/compilation.js";
import { compileGraph } from "../../compiler/compile-graph.js";
import { buildImportGraph, type ImportGraph } from "../../compiler/import-graph.js";
import { openEntry } from "../../compiler/nodejs/compile-file.js";
import { DiskProject } from "../../compiler/nodejs/disk-project.js";
import { installedToolchain } from "../../compiler/nodejs/installed-solcs.js";
import { layoutOf } from "../../compiler/nodejs/layout.js";
import { solidityFilesIn } from "../../compiler/nodejs/solidity-files.js";
import { scanSource } from "../../compiler/scan-source.js";
import { unless } from "../../compiler/unless.js";
import { ArgumentError, CompileIssues } from "../../core/errors.js";

/** A contract, with a graph that has its file. */
interface Declared {
  graph: ImportGraph;
  file: string;
  name: string;
}

function refuseChoice(problem: string, fitting: number, choices: readonly string[]): never {
  const advice = choices.length > 0 ? ` Give one of: ${choices.join(", ")}.` : "";
  throw new ArgumentError(`--abi: ${problem}.${advice}`, {
    code: fitting > 1 ? "AMBIGUOUS_CONTRACT" : "CONTRACT_NOT_FOUND",
    choices,
  });
}

/** The contracts of that name which the graphs' entries declare, or else those which they import. */
function declaredAs(name: string, graphs: readonly ImportGraph[]): Declared[] {
  const all = graphs.flatMap((graph) =>
    [...graph.nodes]
      .filter(([, { outline }]) => outline.declarations.some(({ value }) => value === name))
      .map(([file]) => ({ graph, file, name })),
  );
  const own = all.filter(({ graph, file }) => file === graph.entry.source.name);
  return own.length > 0 ? own : [...new Map(all.map((declared) => [declared.file, declared])).values()];
}

function abiOfOnly(project: DiskProject, fitting: readonly Declared[]): JsonAbi | undefined {
  const [first] = fitting;
  if (!first) return undefined;
  const { graph, file, name } = first;
  if (fitting.length > 1) {
    refuseChoice(
      `several files declare ${name}`,
      fitting.length,
      fitting.map((other) => `${other.file}:${name}`),
    );
  }
  const { contracts } = compileGraph(
    graph,
    installedToolchain(project),
    {},
    { files: [file], byteCode: false },
  );
  return contracts.find((contract) => isNamed(name, contract))?.abi;
}

/** The ABI of the contract `name` in a Solidity file or its imports, or else of the file's default contract. */
export function abiInFile(path: string, name: string | undefined): JsonAbi {
  const { project, source } = openEntry(path, layoutOf(readEnvironment()));
  const graph = buildImportGraph(project, source);
  const { outline } = graph.entry;
  const defaultOf = (byteCode: boolean): CompiledContract | undefined =>
    defaultContract(compileGraph(graph, installedToolchain(project), {}, { files: [source.name], byteCode }));
  const count = outline.declarations.length;
  // Only bytecode shows which of several contracts can be deployed.
  const abi =
    name === undefined
      ? ((count > 1 ? unless(CompileIssues, () => defaultOf(true)) : undefined) ?? defaultOf(false))?.abi
      : abiOfOnly(project, declaredAs(name, [graph]));
  if (abi) return abi;
  const choices = outline.declarations.map(({ value }) => `${path}:${value}`);
  if (name !== undefined) refuseChoice(`${path} has no contract ${name}`, 0, choices);
  return refuseChoice(`${path} has ${count > 1 ? "several contracts" : "no contract"}`, count, choices);
}

/** The ABI of the contract that the contracts folder declares or imports under `name`, if it has one. */
export function abiInFolder(name: string): JsonAbi | undefined {
  const layout = layoutOf(readEnvironment());
  const project = new DiskProject(layout);
  const graphs = solidityFilesIn(layout.contractsFolder, true).flatMap((path) => {
    const source = project.read(path);
    const graphOf = (): ImportGraph => buildImportGraph(project, source);
    // A missing import matters only in the file that has the contract.
    const hasIt = scanSource(source.text).declarations.some(({ value }) => value === name);
    return hasIt ? graphOf() : (unless(CompileIssues, graphOf) ?? []);
  });
  return abiOfOnly(project, declaredAs(name, graphs));
}
