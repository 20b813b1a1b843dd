import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";

const SOURCE = ["lib/**/*.ts", "rollup-plugins/**/*.ts", "worker/**/*.ts", "examples/**/*.ts"];

/** The folders that each layer may import, beside itself and lib/errors.ts. */
const base = ["lib/text", "lib/values", "lib/environment", "lib/generated"];
const compiler = [...base, "lib/compiler", "worker"];
const network = [...base, "lib/mirror", "lib/network"];
const contract = [...network, ...compiler, "lib/abi", "lib/reader", "lib/contract"];
const LAYERS = {
  "lib/text": [],
  "lib/values": ["lib/text"],
  "lib/generated": [],
  "lib/environment": base,
  "lib/abi": ["lib/text", "lib/values"],
  "lib/mirror": ["lib/text", "lib/values"],
  "lib/reader": ["lib/text", "lib/values", "lib/abi", "lib/mirror"],
  "lib/compiler": compiler,
  "lib/network": network,
  "lib/contract": contract,
  "lib/entities": contract,
  "lib/session": [...contract, "lib/entities", "lib/local"],
  "lib/venin": [...contract, "lib/entities", "lib/session", "lib/index.ts"],
  "lib/cli": [...contract, "lib/entities", "lib/session", "lib/local", "lib/disk"],
  // Sharing no logic with the client keeps one mistake from sitting on both ends of a test.
  "lib/local": ["lib/disk"],
  "lib/disk": [],
  "rollup-plugins": compiler,
  worker: compiler,
};

const zones = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: layer,
  from: ["lib/index.ts", ...Object.keys(LAYERS)].filter(
    (other) => other !== layer && !allowed.includes(other),
  ),
  message: "Imports point one way: see docs/architecture.md.",
}));

export default defineConfig(
  { ignores: ["**/dist", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["test/**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // The SDK's declarations leave out the toString that these ids have.
      "@typescript-eslint/no-base-to-string": ["error", { ignoredTypeNames: ["ContractId", "Error", "URL"] }],
      "import-x/no-duplicates": ["error", { "prefer-inline": true }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "ImportSpecifier[imported.name='AccountBalanceQuery']",
          message: "Hedera has withdrawn AccountBalanceQuery.",
        },
      ],
    },
  },
  {
    files: [
      "lib/{abi,compiler,environment,local,mirror,reader,text,values}/**/*.ts",
      "rollup-plugins/**",
      "worker/**",
    ],
    rules: { "no-restricted-imports": ["error", "@hashgraph/sdk"] },
  },
);
