import { isAbsolute, resolve } from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { isSolidityPath } from "../lib/compiler/source-names.js";
import type { Build } from "./build.js";
import type { Host } from "./host.js";
import { LIBRARY } from "./solidity-module.js";

export function rollupHost(context: PluginContext): Host {
  return {
    watchFile: (path) => context.addWatchFile(path),
    watchFolder: (path) => context.addWatchFile(path),
    warn: (message) => context.warn(message),
    fail: (cause, loc) =>
      context.error({ name: cause.name, message: cause.message, id: loc?.file, loc, cause }),
    // Rollup makes this relative to the chunk, in any format.
    urlOf: ({ name, source }) =>
      `import.meta.ROLLUP_FILE_URL_${context.emitFile({ type: "asset", name, source })}`,
  };
}

/** Whether a module is a Solidity file. An id with a query, such as `?raw`, is left to other plugins. */
export function isSolidityModule(id: string): boolean {
  return isAbsolute(id) && isSolidityPath(id);
}

/** The prefix of the generated modules' ids. Rollup leaves an id that starts with \0 out of every source map. */
export function idPrefixOf({ options }: Build): string {
  return `${options.sourceMap ? "" : "\0"}tendril:`;
}

/** Supplies `#tendril/*`. It runs before other plugins, or node-resolve would find the library's fallbacks. */
export function generatedPlugin(build: Build, hostOf: (context: PluginContext) => Host = rollupHost): Plugin {
  const prefix = idPrefixOf(build);
  return {
    name: "tendril",
    resolveId: {
      order: "pre",
      handler(source, importer = "", options) {
        if (source === LIBRARY && isSolidityModule(importer)) {
          return this.resolve(source, resolve("package.json"), options);
        }
        const name = build.nameIn(source);
        return name === undefined ? null : prefix + name;
      },
    },
    load: {
      order: "pre",
      handler(id) {
        const name = build.nameIn(id, prefix);
        if (name === undefined) return null;
        return { code: build.generated(name, hostOf(this)), moduleSideEffects: false };
      },
    },
  };
}

/** Leads the library to the app's SDK, and to that SDK's own protobufs. */
export function appSdkPlugin({ sdkRedirects }: Build): Plugin {
  return {
    name: "tendril-app-sdk",
    resolveId: {
      order: "pre",
      handler(source, _, options) {
        const redirect = sdkRedirects.get(source);
        return redirect ? this.resolve(redirect.specifier, redirect.importer, options) : null;
      },
    },
  };
}

/** Checks the contracts folder at the start of each build, and compiles the `.sol` files that are imported. */
export function contractsPlugin(build: Build): Plugin {
  return {
    name: "tendril-contracts",
    buildStart: {
      // This runs first, since a type checker's own buildStart needs the declarations that it writes.
      order: "pre",
      handler() {
        build.check(rollupHost(this));
      },
    },
    load: {
      order: "pre",
      handler(id) {
        if (!isSolidityModule(id)) return null;
        return {
          code: build.solidity(id, rollupHost(this)),
          map: { mappings: "" },
          moduleSideEffects: false,
        };
      },
    },
  };
}
