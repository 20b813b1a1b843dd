import { CompileIssues } from "../core/errors.js";
import { messageOf } from "../core/text/describe-value.js";
import { assembleBuild, compiledContracts } from "./assemble.js";
import { chooseSolc } from "./choose-solc.js";
import type { Compilation, StandardInput } from "./compilation.js";
import type { ImportGraph } from "./import-graph.js";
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
  // An ABI is the same from every compiler, so for one the version in foundry.toml is never insisted on.
  const solc = chooseSolc(
    graph,
    toolchain,
    selection.byteCode ? settings : { ...settings, foundry: undefined },
  );
  const input = standardInput(graph, solc.version, settings, selection);
  const result = runSolc(solc, input, graph);
  const declared = givesEveryAbi(solc.version, selection)
    ? result
    : runSolc(solc, standardInput(graph, solc.version, settings, { files: [], byteCode: false }), graph);
  return {
    entry: graph.entry.source.name,
    contracts: compiledContracts(result, graph, input, selection.files),
    warnings: result.warnings,
    notices: [],
    build: assembleBuild(result, declared.contracts, graph, input),
  };
}
