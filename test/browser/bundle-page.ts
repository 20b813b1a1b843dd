import { join } from "node:path";
import { build, type PluginBuild } from "esbuild";
import { onTestFinished } from "vitest";
import { useSdkForBrowsers } from "../../rollup-plugins/esbuild-sdk.js";
import { createProject, removeProject } from "../compiler/project.js";

/** Gives `#sdk` its package's name, as the library's build does. The plugin for browsers goes by that name. */
function nameTheSdk(esbuild: PluginBuild): void {
  esbuild.onResolve({ filter: /^#sdk$/ }, ({ kind, resolveDir }) =>
    esbuild.resolve("@hashgraph/sdk", { kind, resolveDir }),
  );
}

/** Bundles a script that imports the library's source, into a folder that lasts as long as the test. */
export async function bundlePage(script: string): Promise<string> {
  const folder = createProject({});
  onTestFinished(() => removeProject(folder));
  await build({
    entryPoints: [script],
    bundle: true,
    // The repository's tsconfig would lead to the Node halves of the platform files.
    tsconfigRaw: {},
    plugins: [
      { name: "sdk-name", setup: nameTheSdk },
      { name: "sdk", setup: useSdkForBrowsers },
    ],
    format: "esm",
    outfile: join(folder, "es/main.js"),
    logLevel: "error",
  });
  return folder;
}
