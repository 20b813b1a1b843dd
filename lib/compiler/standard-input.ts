import gte from "semver/functions/gte.js";
import type { StandardInput } from "./compilation.js";
import { DEFAULT_EVM_VERSION, evmVersionFor } from "./evm-versions.js";
import { foundryOnlySettings, withFoundry } from "./foundry-settings.js";
import type { ImportGraph } from "./import-graph.js";
import type { CompilerSettings } from "./settings.js";
import { compareNames } from "./source-names.js";

/** What solc is asked to produce. */
export interface Selection {
  /** The sources whose contracts are wanted. */
  files: readonly string[];
  /** Whether to generate bytecode. Without it, solc stops after checking the types, which is several times faster. */
  byteCode: boolean;
  /** More sources to generate bytecode for, which only the build gets. */
  mappedFiles?: readonly string[];
}

const CODE_OUTPUTS = [
  "abi",
  "evm.bytecode.object",
  "evm.bytecode.linkReferences",
  "evm.bytecode.sourceMap",
  "evm.deployedBytecode.object",
  "evm.deployedBytecode.sourceMap",
  "evm.deployedBytecode.immutableReferences",
  "metadata",
  "storageLayout",
];

/**
 * Whether one run can give the ABIs of all files and the bytecode of some. Before 0.8.28, solc then generates code for
 * all of them, which is slow, and fails if an imported contract that nobody wants has a stack that is too deep.
 */
export function givesEveryAbi(version: string, { byteCode }: Selection): boolean {
  return !byteCode || gte(version, "0.8.28");
}

function outputSelectionOf(version: string, selection: Selection): object {
  const { files, byteCode, mappedFiles = [] } = selection;
  const withCode = [...files, ...mappedFiles];
  return {
    ...(givesEveryAbi(version, selection) && { "*": { "*": ["abi"] } }),
    ...(byteCode && Object.fromEntries(withCode.map((file) => [file, { "*": CODE_OUTPUTS }]))),
  };
}

/** solc's input. Equal projects give equal JSON, so that is also the key of the cache. */
export function standardInput(
  graph: ImportGraph,
  version: string,
  settings: CompilerSettings,
  selection: Selection,
): StandardInput {
  const { foundry } = graph;
  const { optimizer = {}, viaIR, evmVersion } = foundry ? withFoundry(settings, foundry, version) : settings;
  const sources = [...graph.nodes]
    .sort(([left], [right]) => compareNames(left, right))
    .map(([name, { source }]) => [name, { content: source.text }] as const);
  const codeGeneration = {
    optimizer: {
      enabled: optimizer.enabled ?? true,
      runs: optimizer.runs ?? 200,
      details: optimizer.details,
    },
    // Older versions of solc refuse the viaIR key whatever its value, so it is left out unless it is true.
    viaIR: viaIR === true ? true : undefined,
    ...(foundry && foundryOnlySettings(foundry, version)),
  };
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(sources),
    settings: {
      ...(selection.byteCode && codeGeneration),
      evmVersion: evmVersion ?? evmVersionFor(version, DEFAULT_EVM_VERSION),
      remappings: [...(foundry?.remappings ?? []), ...graph.remappings],
      outputSelection: outputSelectionOf(version, selection),
    },
  };
  // Users see these settings in `buildInfo`, where one that is undefined should be absent.
  return { ...input, settings: JSON.parse(JSON.stringify(input.settings)) as StandardInput["settings"] };
}
