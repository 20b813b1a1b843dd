import { basename } from "node:path";
import type { PluginBuild } from "esbuild";
import type { PluginContext } from "rollup";
import type { DepOptimizationOptions, Plugin, ViteDevServer } from "vite";
import { isSolidityPath } from "../lib/compiler/source-names.js";
import { messageOf } from "../lib/core/text/describe-value.js";
import { type Build, GENERATED } from "./build.js";
import { useAppSdk } from "./esbuild-sdk.js";
import type { Host } from "./host.js";
import { literalOf } from "./literal.js";
import { appSdkPlugin, generatedPlugin, idPrefixOf, isSolidityModule, rollupHost } from "./rollup-hooks.js";
import { LIBRARY } from "./solidity-module.js";

/**
 * Vite pre-bundles the library with the SDK, much of which is CommonJS, and caches the result on disk.
 * The generated modules are kept out of that bundle, so that they can change while the server runs.
 */
function preBundling(build: Build, usesRolldown: boolean): DepOptimizationOptions {
  const { names, sdkRedirects } = build;
  // The name holds all that shapes the cached bundle, since Vite bundles anew when a plugin's name changes.
  const name = ["tendril", ...names, ...[...sdkRedirects.values()].map(({ specifier }) => specifier)].join(
    "-",
  );
  const filter = new RegExp(`^${GENERATED}(${names.join("|")})$`);
  const resolveId = (id: string): false | null => (filter.test(id) ? false : null);
  const setup = (esbuild: PluginBuild): void => {
    esbuild.onResolve({ filter }, () => ({ external: true }));
    useAppSdk(build, esbuild);
  };
  return {
    // Vite's scan does not look into `.sol` modules, which import the library.
    include: [LIBRARY],
    ...(usesRolldown
      ? { rolldownOptions: { plugins: [{ name, resolveId }, appSdkPlugin(build) as Plugin] } }
      : { esbuildOptions: { plugins: [{ name, setup }] } }),
  };
}

/** A dev server emits no files and never rebuilds, so these plugins serve the assets and reload the page. */
export function devServerPlugins(build: Build): Plugin[] {
  const assets = new Map<string, string>();
  let server: ViteDevServer;

  const watch = (path: string): void => void server.watcher.add(path);
  const hostOf = (context: unknown): Host => ({
    ...rollupHost(context as PluginContext),
    // These bypass the plugin context, since Vite treats a file that is watched through it as an import.
    watchFile: watch,
    watchFolder: watch,
    urlOf({ name, source }) {
      const path = `${server.config.base}@tendril/${name}`;
      assets.set(path, source);
      return `new URL(${literalOf(path)}, globalThis.location?.href ?? import.meta.url).href`;
    },
  });

  /** Keeps the types fresh with no page open. A mistake in a contract must not stop the server. */
  function check(context: unknown): void {
    try {
      build.check(hostOf(context));
    } catch (error) {
      server.config.logger.error(messageOf(error));
    }
  }

  function reload(): void {
    for (const { moduleGraph, hot } of Object.values(server.environments)) {
      for (const [id, module] of moduleGraph.idToModuleMap) {
        if (isSolidityModule(id) || build.nameIn(id, idPrefixOf(build))) moduleGraph.invalidateModule(module);
      }
      hot.send({ type: "full-reload" });
    }
  }

  const devServer: Plugin = {
    name: "tendril-dev-server",
    config() {
      // Before Vite 7, this hook has no context.
      const { meta = {} } = (this as { meta?: object } | undefined) ?? {};
      return { optimizeDeps: preBundling(build, "rolldownVersion" in meta) };
    },
    configureServer(started) {
      server = started;
      server.middlewares.use(({ originalUrl = "" }, response, next) => {
        const source = assets.get(originalUrl);
        if (source === undefined) return next();
        const headers = { "content-type": "text/javascript", "cache-control": "no-cache" };
        response.writeHead(200, { ...server.config.server.headers, ...headers }).end(source);
      });
    },
    buildStart() {
      check(this);
    },
    watchChange(path) {
      if (!isSolidityPath(path) && !["remappings.txt", "foundry.toml"].includes(basename(path))) return;
      check(this);
      reload();
    },
    // The file is compiled here and not in `load`, so that Vite reads the file first and applies `server.fs.allow`.
    transform(_, id) {
      if (!isSolidityModule(id)) return null;
      return { code: build.solidity(id, hostOf(this)), map: { mappings: "" } };
    },
  };
  return [generatedPlugin(build, hostOf) as Plugin, devServer].map((plugin) => ({
    ...plugin,
    apply: "serve",
    enforce: "pre",
  }));
}
