import type { Plugin } from "rollup";
import { compilerPlugin } from "./compiler.js";
import { contractsPlugin } from "./contracts.js";
import { environmentPlugin } from "./environment.js";
import { type PluginOptions, resolveOptions } from "./options.js";
import { registryPlugin } from "./registry.js";
import { sdkBufferPlugin } from "./sdk-buffer.js";
import { sourcesPlugin } from "./sources.js";

export type { PluginOptions };

/**
 * Gives a browser bundle its `ContractRegistry`, its settings and, if asked, the Solidity compiler.
 * Rollup flattens the array, so it goes in `plugins` like any one plugin, at any position.
 * @example
 * export default {
 *   input: "src/main.js",
 *   output: { dir: "public/app", format: "es" },
 *   plugins: [tendril({ includeCompiler: true }), nodeResolve({ browser: true }), commonjs()],
 * };
 */
export default function tendril(options: PluginOptions = {}): Plugin[] {
  const resolved = resolveOptions(options);
  const { plugin, current } = contractsPlugin(resolved);
  return [
    plugin,
    sdkBufferPlugin(),
    environmentPlugin(resolved),
    registryPlugin(resolved, current),
    ...(resolved.includeCompiler
      ? [sourcesPlugin(resolved, current), compilerPlugin(resolved, current)]
      : []),
  ];
}
