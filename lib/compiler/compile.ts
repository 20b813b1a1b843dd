import { CompileIssues } from "../core/errors.js";
import { messageOf } from "../core/text/describe-value.js";
import { assembleBuild, compiledContracts } from "./assemble.js";
import { chooseSolc } from "./choose-solc.js";
import { type Compilation, type CompileRequest, isNamed, type StandardInput } from "./compilation.js";
import { buildImportGraph, type GraphNode, type ImportGraph } from "./import-graph.js";
import type { Project, Source } from "./project.js";
import type { CompilerSettings } from "./settings.js";
import type { Solc, Toolchain } from "./solc.js";
import { givesEveryAbi, type Selection, standardInput } from "./standard-input.js";
import { readStandardOutput, type SolcResult } from "./standard-output.js";

function runSolc(solc: Solc, input: StandardInput, graph: ImportGraph): SolcResult {
  let output: string;
  try {
    output = solc.run(JSON.stringify(input));
  } catch (cause) {
    const message = `solc ${solc.version} could not run: ${messageOf(cause)}`;
    throw new CompileIssues([{ severity: "error", message, file: graph.entry.source.name }], {
      code: "COMPILER_UNAVAILABLE",
      cause,
    });
  }
  return readStandardOutput(output, graph, solc.version);
}

/** The one path to solc, for Node, the plugin and the worker, so that all three give the same bytecode. */
export function compileGraph(
  graph: ImportGraph,
  toolchain: Toolchain,
  settings: CompilerSettings,
  selection: Selection,
): Compilation {
  const solc = chooseSolc(graph, toolchain);
  const input = standardInput(graph, solc.version, settings, selection);
  const result = runSolc(solc, input, graph);
  const declared = givesEveryAbi(solc.version, selection)
    ? result
    : runSolc(solc, standardInput(graph, solc.version, settings, { files: [], byteCode: false }), graph);
  return {
    entry: graph.entry.source.name,
    contracts: compiledContracts(result, graph, input, selection.files),
    warnings: result.warnings,
    build: assembleBuild(result, declared.contracts, graph, input),
  };
}

/** Lists the files to generate bytecode for: the entry, and an imported file only if it has the wanted contract. */
function filesToCompile({ entry, nodes }: ImportGraph, wanted: string | undefined): string[] {
  const declaresWanted = ({ source, outline }: GraphNode): boolean =>
    wanted !== undefined &&
    outline.declarations.some(({ value }) => isNamed(wanted, { file: source.name, name: value }));
  const imported = declaresWanted(entry) ? [] : [...nodes.values()].filter(declaresWanted);
  return [entry, ...imported].map(({ source }) => source.name);
}

/** Compiles one file, with all that it imports, to ABIs and bytecode. */
export function compileEntry<File extends Source>(
  project: Project<File>,
  entry: File,
  toolchain: Toolchain,
  { name, everyFile, settings }: Pick<CompileRequest, "name" | "everyFile" | "settings">,
): Compilation {
  const graph = buildImportGraph(project, entry, settings.remappings);
  return compileGraph(graph, toolchain, settings, {
    files: filesToCompile(graph, name),
    byteCode: true,
    everyFile,
  });
}
