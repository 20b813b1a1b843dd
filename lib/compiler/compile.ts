import { CompileIssues } from "../core/errors.js";
import { messageOf } from "../core/text/describe-value.js";
import { chooseSolc } from "./choose-solc.js";
import { type Compilation, type CompileRequest, isNamed } from "./compilation.js";
import { buildImportGraph, type GraphNode, type ImportGraph } from "./import-graph.js";
import type { Project, Source } from "./project.js";
import type { CompilerSettings } from "./settings.js";
import type { Toolchain } from "./solc.js";
import { type Selection, standardInput } from "./standard-input.js";
import { readStandardOutput } from "./standard-output.js";

/** The one path to solc, for Node, the plugin and the worker, so that all three give the same bytecode. */
export function compileGraph(
  graph: ImportGraph,
  toolchain: Toolchain,
  settings: CompilerSettings,
  selection: Selection,
): Compilation {
  const solc = chooseSolc(graph, toolchain);
  const input = standardInput(graph, solc.version, settings, selection);
  let output: string;
  try {
    output = solc.run(input);
  } catch (cause) {
    const message = `solc ${solc.version} could not run: ${messageOf(cause)}`;
    throw new CompileIssues([{ severity: "error", message, file: graph.entry.source.name }], {
      code: "COMPILER_UNAVAILABLE",
      cause,
    });
  }
  return readStandardOutput(output, graph, solc.version);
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
  { name, settings }: Pick<CompileRequest, "name" | "settings">,
): Compilation {
  const graph = buildImportGraph(project, entry, settings.remappings);
  return compileGraph(graph, toolchain, settings, { files: filesToCompile(graph, name), byteCode: true });
}
