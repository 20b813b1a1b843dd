import { fileURLToPath } from "node:url";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import typescript from "@rollup/plugin-typescript";
import tendril from "hedera-tendril/rollup";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default {
  input: here("src/main.ts"),
  output: { dir: here("dist"), format: "es" },
  // The page is served from this machine, so a quick start is worth more than a small bundle.
  treeshake: false,
  plugins: [
    // The page learns its network when it loads, so no variable of this shell belongs in it.
    tendril({ contracts: { path: here("contracts") }, includeCompiler: true, environment: {}, dts: false }),
    // `npm run typecheck` checks the types.
    typescript({
      tsconfig: here("tsconfig.json"),
      filterRoot: here("src"),
      compilerOptions: { noCheck: true, noResolve: true, types: [], outDir: here("dist") },
    }),
    nodeResolve({ browser: true }),
    commonjs(),
  ],
  onwarn(warning, warn) {
    const isAboutDependency = (warning.ids ?? [warning.id]).every((id) => id?.includes("node_modules"));
    if (!isAboutDependency) warn(warning);
  },
};
