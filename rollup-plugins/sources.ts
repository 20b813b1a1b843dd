import type { Plugin } from "rollup";
import { readHederaSources } from "../lib/compiler/node/hedera-sources.js";
import { takeSnapshot } from "../lib/compiler/node/take-snapshot.js";
import type { BuiltContracts } from "./contracts.js";
import { generatedModule, literalOf } from "./generated-module.js";
import type { ResolvedOptions } from "./options.js";

/** Supplies the Solidity text behind `ContractsInFileStorage` and the worker. */
export function sourcesPlugin(options: ResolvedOptions, contracts: () => BuiltContracts): Plugin {
  return generatedModule("sources", options, () =>
    literalOf({
      ...takeSnapshot(contracts().folder),
      ...(options.includeCompiler && { shipped: readHederaSources() }),
    }),
  );
}
