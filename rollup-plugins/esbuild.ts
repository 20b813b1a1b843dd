import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { isFolder } from "../lib/compiler/nodejs/paths.js";
import { messageOf } from "../lib/core/text/describe-value.js";
import { Build, GENERATED } from "./build.js";
import { useAppSdk, useSdkForBrowsers } from "./esbuild-sdk.js";
import type { Host, Place } from "./host.js";
import { literalOf } from "./literal.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

const NAME = "tendril";
const ASSET = "tendril-asset";

/** Lists a folder and all below it, since esbuild watches only the direct entries of a folder. */
function withSubfolders(folder: string): string[] {
  const entries = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const subfolders = entries.filter(
    (entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name),
  );
  return [folder, ...subfolders.flatMap(({ name }) => withSubfolders(join(folder, name)))];
}

/** Generates one module. A failure is returned, since after a throw esbuild would not watch the files at fault. */
function load(urlOf: Host["urlOf"], generate: (host: Host) => string): OnLoadResult {
  const result = { watchFiles: [] as string[], watchDirs: [] as string[], warnings: [] as PartialMessage[] };
  let location: Place | undefined;
  try {
    const contents = generate({
      watchFile: (path) => result.watchFiles.push(path),
      watchFolder: (path) => result.watchDirs.push(...withSubfolders(path)),
      warn: (text) => result.warnings.push({ text }),
      fail(error, place) {
        location = place;
        throw error;
      },
      urlOf,
    });
    return { ...result, contents, loader: "js", resolveDir: process.cwd() };
  } catch (error) {
    return { ...result, errors: [{ text: messageOf(error), location, detail: error }] };
  }
}

function setup(build: Build, esbuild: PluginBuild): void {
  const assets = new Map<string, string>();
  // The path of an asset counts from the script that imports it, unless `publicPath` makes it absolute.
  const script =
    esbuild.initialOptions.format === "esm"
      ? "import.meta.url"
      : '(globalThis.document?.currentScript?.src || globalThis.location?.href || "file:///")';
  const urlOf: Host["urlOf"] = ({ name, source }) => {
    assets.set(name, source);
    return `new URL(require(${literalOf(`${ASSET}:${name}`)}), ${script}).href`;
  };

  useAppSdk(build, esbuild);
  useSdkForBrowsers(esbuild);
  esbuild.onResolve({ filter: new RegExp(`^${GENERATED}`) }, ({ path }) => {
    const name = build.nameIn(path);
    return name === undefined ? undefined : { path: name, namespace: NAME, sideEffects: false };
  });
  esbuild.onLoad({ filter: /^/, namespace: NAME }, ({ path }) =>
    load(urlOf, (host) => build.generated(path, host)),
  );
  esbuild.onLoad({ filter: /\.sol$/i, namespace: "file" }, ({ path, suffix }) =>
    suffix ? undefined : load(urlOf, (host) => build.solidity(path, host)),
  );
  esbuild.onResolve({ filter: new RegExp(`^${ASSET}:`) }, ({ path }) => ({
    path: path.slice(`${ASSET}:`.length),
    namespace: ASSET,
  }));
  esbuild.onLoad({ filter: /^/, namespace: ASSET }, ({ path }) => ({
    contents: assets.get(path),
    loader: "file",
  }));
}

/**
 * Gives an esbuild bundle its `ContractRegistry`, `.sol` imports, its settings and, if asked, the Solidity compiler.
 *
 * It also gives the library the SDK that the app's package.json lists. A mistake in a contract, or a `contracts.path`
 * that is no folder, fails the build.
 *
 * @throws {ConfigurationError} An option is unknown or has the wrong type.
 * @example
 * await build({ entryPoints: ["src/main.js"], bundle: true, outdir: "public/app", plugins: [tendril()] });
 */
export default function tendril(options: PluginOptions = {}): Plugin {
  const build = new Build(options);
  return { name: NAME, setup: (esbuild) => setup(build, esbuild) };
}
