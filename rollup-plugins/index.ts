import type { Plugin } from "rollup";
import { Build } from "./build.js";
import type { PluginOptions } from "./options.js";
import { contractsPlugin, generatedPlugin } from "./rollup-hooks.js";
import { sdkBufferPlugin } from "./sdk-buffer.js";
import { singleFilePlugin } from "./single-file.js";

export type { PluginOptions };

/**
 * Gives a browser bundle its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 * Rollup flattens the array, so it goes in `plugins` like any one plugin, at any position.
 * @example
 * export default {
 *   input: "src/main.js",
 *   output: { dir: "public/app", format: "es" },
 *   plugins: [tendril({ includeCompiler: true }), nodeResolve({ browser: true }), commonjs()],
 * };
 */
export default function tendril(options: PluginOptions = {}): Plugin[] {
  const build = new Build(options);
  return [contractsPlugin(build), generatedPlugin(build), sdkBufferPlugin(), singleFilePlugin()];
}
