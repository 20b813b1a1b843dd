import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { type InputPluginOption, rollup, type RollupCache, type RollupLog } from "rollup";
import { createProject, REPOSITORY } from "../compiler/project.js";

export const UNRELATED = "an-unrelated-password";
export const PRIVATE_KEY = "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";

const environment = {
  DATABASE_PASSWORD: UNRELATED,
  HEDERAS_WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY: PRIVATE_KEY,
  HEDERAS_WALLET_WINDOW_PROPERTY_NAME: "ourWallet",
};

/** A copy of app/ in a temporary folder, with the built package installed by a link. */
export function createApp(): string {
  const root = createProject({}, ["hedera-tendril", "@openzeppelin/contracts", "solc-0.5"]);
  cpSync(join(REPOSITORY, "test/browser/app"), root, { recursive: true });
  return root;
}

/** Builds the app in the working folder to out/, in each way that the tests open. Gives Rollup's warnings. */
export async function buildApp(): Promise<RollupLog[]> {
  const tendril = createRequire(join(process.cwd(), "main.js"))("hedera-tendril/rollup");
  const contracts = { recurse: true };
  const warnings: RollupLog[] = [];
  let cache: RollupCache | undefined;

  async function build(plugins: InputPluginOption, outputs: Record<string, "es" | "iife">): Promise<void> {
    const bundle = await rollup({
      input: "main.js",
      plugins,
      cache,
      onwarn: (warning) => warnings.push(warning),
    });
    for (const [name, format] of Object.entries(outputs)) await bundle.write({ dir: `out/${name}`, format });
    // The SDK takes most of the time, and is the same in each.
    cache = bundle.cache && {
      ...bundle.cache,
      modules: bundle.cache.modules.filter(({ id }) => id.includes("node_modules")),
    };
    await bundle.close();
  }

  const usual = () => [nodeResolve({ browser: true }), commonjs()];
  await build([usual(), tendril({ contracts, environment, includeCompiler: true })], {
    es: "es",
    iife: "iife",
  });
  await build([tendril({ contracts, environment }), usual()], { "no-compiler": "es" });
  await build([nodeResolve({ browser: true, preferBuiltins: false }), commonjs()], { "no-plugin": "es" });
  return warnings;
}
