import type { Plugin } from "rollup";
import { solcAssets, workerAsset, type Asset } from "./compiler-assets.js";
import type { BuiltContracts } from "./contracts.js";
import { generatedModule, literalOf } from "./generated-module.js";
import type { ResolvedOptions } from "./options.js";

/** Emits the worker and solc, and supplies their URLs. Rollup makes those relative to the chunk, in any format. */
export function compilerPlugin(options: ResolvedOptions, contracts: () => BuiltContracts): Plugin {
  return generatedModule("compiler", options, (context) => {
    const urlOf = ({ name, source }: Asset): string =>
      `import.meta.ROLLUP_FILE_URL_${context.emitFile({ type: "asset", name, source })}`;
    const solcs = solcAssets(contracts().folder).map(
      (asset) => `{ version: ${literalOf(asset.version)}, url: ${urlOf(asset)} }`,
    );
    // The remappings travel with the sources, in a form that names no path of this machine.
    const settings = literalOf({ ...options.compiler, remappings: undefined });
    return `{\n  workerUrl: ${urlOf(workerAsset(options.sourceMap))},\n  solcs: [${solcs.join(", ")}],\n  settings: ${settings},\n}`;
  });
}
