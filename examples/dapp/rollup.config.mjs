import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import tendril from "hedera-tendril/rollup";

export default {
  input: "src/main.js",
  output: { dir: "public/dist", format: "es" },
  plugins: [
    // `localnet` is what `tendril node` runs. HEDERAS_* variables can name another network.
    tendril({ contracts: { path: "src" }, environment: { HEDERAS_NETWORK: "localnet", ...process.env } }),
    nodeResolve({ browser: true }),
    commonjs(),
  ],
};
