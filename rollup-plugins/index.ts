import type { Plugin } from "rollup";
import { Build } from "./build.js";
import type { PluginOptions } from "./options.js";
import { appSdkPlugin, contractsPlugin, generatedPlugin } from "./rollup-hooks.js";
import { sdkBufferPlugin } from "./sdk-buffer.js";
import { singleFilePlugin } from "./single-file.js";

export type { PluginOptions };

/**
 * Gives a browser bundle its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 * Rollup flattens the returned array, so that goes in `plugins` like any one plugin, at any position.
 *
 * It also gives the library the SDK that the app's package.json lists. A mistake in a contract, or a `contracts.path`
 * that is no folder, fails the build.
 *
 * @throws {ConfigurationError} An option is unknown or has the wrong type.
 * @example
 * export default {
 *   input: "src/main.js",
 *   output: { dir: "public/app", format: "es" },
 *   plugins: [tendril({ includeCompiler: true }), nodeResolve({ browser: true }), commonjs()],
 * };
 */
export default function tendril(options: PluginOptions = {}): Plugin[] {
  const build = new Build(options);
  return [
    contractsPlugin(build),
    generatedPlugin(build),
    appSdkPlugin(build),
    sdkBufferPlugin(),
    singleFilePlugin(),
  ];
}
