import { basename, dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import { SDK_IMPORTS } from "./app-sdk.js";
import type { Build } from "./build.js";

const SDK_PACKAGES = /^@(hashgraph|hiero-ledger)\/(sdk|cryptography|proto)$/;
const OWN_REQUEST = Symbol("own request");

/** Leads the library to the app's SDK, and to that SDK's own protobufs. */
export function useAppSdk({ sdkRedirects }: Build, esbuild: PluginBuild): void {
  esbuild.onResolve({ filter: SDK_IMPORTS }, ({ path, kind }) => {
    const redirect = sdkRedirects.get(path);
    if (!redirect) return undefined;
    const { specifier, importer, folder } = redirect;
    return esbuild.resolve(specifier, { kind, importer, resolveDir: folder });
  });
}

/**
 * Before 2.86, the SDK names its browser build in the `browser` field only. esbuild ignores that field for what `exports`
 * leads to, and would bundle gRPC for Node. esbuild does apply the field to a relative path, so this resolves the
 * SDK's entry a second time, by a relative path.
 */
export function useSdkForBrowsers(esbuild: PluginBuild): void {
  if ((esbuild.initialOptions.platform ?? "browser") !== "browser") return;
  esbuild.onResolve({ filter: SDK_PACKAGES }, async ({ path, importer, resolveDir, pluginData }) => {
    if (pluginData === OWN_REQUEST) return undefined;
    // A `require` is resolved as an import too, since only the SDK's ES modules have a browser build.
    const kind = "import-statement";
    const entry = await esbuild.resolve(path, { kind, importer, resolveDir, pluginData: OWN_REQUEST });
    if (entry.external || entry.namespace !== "file") return undefined;
    return esbuild.resolve(`./${basename(entry.path)}`, { kind, resolveDir: dirname(entry.path) });
  });
}
