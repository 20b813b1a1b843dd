import type { Plugin } from "vite";
import { Build } from "./build.js";
import type { PluginOptions } from "./options.js";
import { appSdkPlugin, contractsPlugin, generatedPlugin } from "./rollup-hooks.js";
import { devServerPlugins } from "./vite-dev-server.js";
import { viteSingleFilePlugin } from "./vite-single-file.js";

export type { PluginOptions };

/**
 * Gives a Vite app its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 *
 * It also gives the library the SDK that the app's package.json lists. A mistake in a contract, or a `contracts.path`
 * that is no folder, fails the build.
 *
 * @throws {ConfigurationError} An option is unknown or has the wrong type.
 * @example
 * export default defineConfig({ plugins: [tendril({ includeCompiler: true })] });
 */
export default function tendril(options: PluginOptions = {}): Plugin[] {
  const build = new Build(options);
  // Vite runs Rollup's plugins, but types them as those of its own bundler.
  const forBuilds = [contractsPlugin(build), generatedPlugin(build)] as Plugin[];
  return [
    ...forBuilds.map((plugin): Plugin => ({ ...plugin, apply: "build", enforce: "pre" })),
    // The dev server needs this one too, where it serves a linked library file by file.
    { ...(appSdkPlugin(build) as Plugin), enforce: "pre" },
    viteSingleFilePlugin(),
    ...devServerPlugins(build),
  ];
}
