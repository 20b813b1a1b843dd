import { join } from "node:path";
import { build } from "esbuild";
import { onTestFinished } from "vitest";
import { useSdkForBrowsers } from "../../rollup-plugins/esbuild-sdk.js";
import { createProject, removeProject } from "../compiler/project.js";

/** Bundles a script that imports the library's source, into a folder that lasts as long as the test. */
export async function bundlePage(script: string): Promise<string> {
  const folder = createProject({});
  onTestFinished(() => removeProject(folder));
  await build({
    entryPoints: [script],
    bundle: true,
    // The repository's tsconfig would lead to the Node halves of the platform files.
    tsconfigRaw: {},
    plugins: [{ name: "sdk", setup: useSdkForBrowsers }],
    format: "esm",
    outfile: join(folder, "es/main.js"),
    logLevel: "error",
  });
  return folder;
}
