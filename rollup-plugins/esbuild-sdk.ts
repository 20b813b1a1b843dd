import { basename, dirname } from "node:path";
import type { PluginBuild } from "esbuild";

const SDK_PACKAGES = /^@(hashgraph|hiero-ledger)\/(sdk|cryptography|proto)$/;
const OWN_REQUEST = Symbol("own request");

/**
 * The SDK names its browser build in the `browser` field only. esbuild ignores that field for what `exports`
 * leads to, and would bundle gRPC for Node. It does apply it to a relative path, so the entry is asked for again as one.
 */
export function useSdkForBrowsers(esbuild: PluginBuild): void {
  if ((esbuild.initialOptions.platform ?? "browser") !== "browser") return;
  esbuild.onResolve({ filter: SDK_PACKAGES }, async ({ path, importer, resolveDir, pluginData }) => {
    if (pluginData === OWN_REQUEST) return undefined;
    // Also for `require`, since only the ES modules have a browser build.
    const kind = "import-statement";
    const entry = await esbuild.resolve(path, { kind, importer, resolveDir, pluginData: OWN_REQUEST });
    if (entry.external || entry.namespace !== "file") return undefined;
    return esbuild.resolve(`./${basename(entry.path)}`, { kind, resolveDir: dirname(entry.path) });
  });
}
