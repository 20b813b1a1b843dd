import type { Plugin } from "vite";
import { Build } from "./build.js";
import type { PluginOptions } from "./options.js";
import { contractsPlugin, generatedPlugin } from "./rollup-hooks.js";
import { devServerPlugins } from "./vite-dev-server.js";

export type { PluginOptions };

/**
 * Gives a Vite app its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 * @example
 * export default defineConfig({ plugins: [tendril({ includeCompiler: true })] });
 */
export default function tendril(options: PluginOptions = {}): Plugin[] {
  const build = new Build(options);
  // Vite runs Rollup's plugins, but types them as those of its own bundler.
  const forBuilds = [contractsPlugin(build), generatedPlugin(build)] as Plugin[];
  return [
    ...forBuilds.map((plugin): Plugin => ({ ...plugin, apply: "build", enforce: "pre" })),
    ...devServerPlugins(build),
  ];
}
