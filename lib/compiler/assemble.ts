// Turns solc's output into the parts of a `Compilation`.
import type { Build, BuildContract, CodeMap, CompiledContract, StandardInput } from "./compilation.js";
import type { ImportGraph } from "./import-graph.js";
import { compareNames } from "./source-names.js";
import type { SolcResult } from "./standard-output.js";

type NamedOutput = SolcResult["contracts"][number];

function declarationOf({ name, file, abi = [] }: NamedOutput, { nodes }: ImportGraph): BuildContract {
  return { name, file, isLibrary: nodes.get(file)?.outline.libraries.includes(name) ?? false, abi };
}

function codeMapOf({ object, sourceMap, immutableReferences }: CodeMap): CodeMap {
  return { object, sourceMap, ...(immutableReferences && { immutableReferences }) };
}

function compilerVersionIn(metadata: string): string {
  return (JSON.parse(metadata) as { compiler: { version: string } }).compiler.version;
}

/** The contracts of `files`, sorted by name. */
export function compiledContracts(
  { contracts }: SolcResult,
  graph: ImportGraph,
  input: StandardInput,
  files: readonly string[],
): CompiledContract[] {
  return contracts
    .filter(({ file }) => files.includes(file))
    .map((output) => {
      const { name, file, evm, metadata, storageLayout } = output;
      return {
        ...declarationOf(output, graph),
        byteCode: evm?.bytecode?.object ?? "",
        linkReferences: evm?.bytecode?.linkReferences ?? {},
        deployedByteCode: evm?.deployedBytecode?.object ?? "",
        storageLayout,
        buildInfo: metadata
          ? { compilerVersion: compilerVersionIn(metadata), input, name: `${file}:${name}` }
          : undefined,
      };
    })
    .sort((left, right) => compareNames(left.name, right.name));
}

/** The build of a run. `declared` has every contract of the graph, which the run itself may not. */
export function assembleBuild(
  { contracts, sourceIds }: SolcResult,
  declared: readonly NamedOutput[],
  graph: ImportGraph,
  input: StandardInput,
): Build {
  const codeByName = new Map(contracts.map(({ file, name, evm }) => [`${file}:${name}`, evm]));
  return {
    contracts: declared.map((output) => {
      const { bytecode, deployedBytecode } = codeByName.get(`${output.file}:${output.name}`) ?? {};
      const maps = bytecode?.object &&
        deployedBytecode && { creation: codeMapOf(bytecode), runtime: codeMapOf(deployedBytecode) };
      return { ...declarationOf(output, graph), ...maps };
    }),
    sources: Object.entries(sourceIds)
      .sort(([, left], [, right]) => left.id - right.id)
      .map(([name]) => ({ name, text: input.sources[name]?.content ?? "" })),
    viaIR: input.settings.viaIR === true,
  };
}
