// Node spends two fifths of a short command on loading its dependencies' many files. Tests that run dozens of commands
// use this bundle of the build instead. test/package runs the command as it is shipped.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll } from "vitest";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";
import { manifest } from "../package/install.js";
import { COMMAND, startCommand } from "./run.js";

// Both are found at run time: solc by Tendril, and long by protobufjs.
const root = createProject({ "package.json": JSON.stringify(manifest) }, ["solc", "long"]);
afterAll(() => removeProject(root));
cpSync(join(REPOSITORY, "contracts"), join(root, "contracts"), { recursive: true });

await build({
  absWorkingDir: REPOSITORY,
  entryPoints: [COMMAND],
  outdir: join(root, "dist"),
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  minifyWhitespace: true,
  // CommonJS dependencies require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "error",
});

export const BUNDLED_COMMAND = join(root, manifest.bin.tendril);

export const tendril = (...args: string[]) => startCommand(BUNDLED_COMMAND, args);
