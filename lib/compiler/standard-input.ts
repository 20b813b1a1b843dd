import gte from "semver/functions/gte.js";
import type { ImportGraph } from "./import-graph.js";
import type { CompilerSettings } from "./settings.js";
import { compareNames } from "./source-names.js";

/** What solc is asked to produce. */
export interface Selection {
  /** The sources whose contracts are wanted. */
  files: readonly string[];
  /** Whether to generate bytecode. Without it, solc stops after checking the types, which is several times faster. */
  byteCode: boolean;
}

/** Each EVM version with the first solc that knows it. Every Hedera network runs Cancun's code, so nothing later is a default. */
const EVM_VERSIONS = [
  ["0.8.24", "cancun"],
  ["0.8.20", "shanghai"],
  ["0.8.18", "paris"],
  ["0.8.7", "london"],
  ["0.8.5", "berlin"],
  ["0.5.14", "istanbul"],
  ["0.5.5", "petersburg"],
  ["0.4.21", "byzantium"],
] as const;

/** solc's input. Equal projects give equal text, so the text is also the key of the cache. */
export function standardInput(
  graph: ImportGraph,
  version: string,
  { optimizer = {}, viaIR, evmVersion }: CompilerSettings,
  { files, byteCode }: Selection,
): string {
  const sources = [...graph.nodes]
    .sort(([left], [right]) => compareNames(left, right))
    .map(([name, { source }]) => [name, { content: source.text }] as const);
  const outputs = byteCode ? ["abi", "evm.bytecode.object", "evm.bytecode.linkReferences"] : ["abi"];
  const codeGeneration = {
    optimizer: {
      enabled: optimizer.enabled ?? true,
      runs: optimizer.runs ?? 200,
      details: optimizer.details,
    },
    // Older versions of solc refuse the viaIR key whatever its value, so it is left out unless it is true.
    viaIR: viaIR === true ? true : undefined,
  };
  return JSON.stringify({
    language: "Solidity",
    sources: Object.fromEntries(sources),
    settings: {
      ...(byteCode && codeGeneration),
      evmVersion: evmVersion ?? EVM_VERSIONS.find(([since]) => gte(version, since))?.[1],
      remappings: graph.remappings,
      outputSelection: Object.fromEntries(files.map((file) => [file, { "*": outputs }])),
    },
  });
}
