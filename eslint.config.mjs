import { readdirSync } from "node:fs";
import { join } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";

const SOURCE = ["lib/**/*.ts", "rollup-plugins/**/*.ts", "worker/**/*.ts", "examples/**/*.ts"];

/** The folders that each layer may import, beside itself. A folder inside another has its own row. */
const base = ["lib/core", "lib/config/environment", "lib/generated"];
const compiler = [...base, "lib/compiler", "worker"];
const config = [...base, "lib/mirror", "lib/sdk", "lib/config"];
const client = [...config, "lib/client"];
const contract = [...client, ...compiler, "lib/abi", "lib/reader", "lib/entities/base", "lib/contract"];
const session = [...contract, "lib/entities", "lib/session"];
const LAYERS = {
  "lib/core": [],
  "lib/generated": [],
  "lib/disk": ["lib/core/errors.ts"],
  "lib/config/environment": base,
  "lib/abi": ["lib/core"],
  "lib/mirror": ["lib/core"],
  "lib/reader": ["lib/core", "lib/abi", "lib/mirror"],
  "lib/compiler": compiler,
  "lib/sdk": ["lib/core"],
  "lib/config": config,
  "lib/client": client,
  "lib/entities/base": client,
  "lib/contract": contract,
  "lib/entities": contract,
  "lib/session": [...session, "lib/local"],
  "lib/venin": [...session, "lib/index.ts"],
  "lib/cli": [...session, "lib/local", "lib/disk"],
  // Sharing no logic with the client keeps one mistake from sitting on both ends of a test.
  "lib/local": ["lib/core/errors.ts", "lib/disk"],
  "rollup-plugins": compiler,
  worker: compiler,
};

const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const FILES = ["lib", "rollup-plugins", "worker"].flatMap((root) =>
  readdirSync(join(import.meta.dirname, root), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${root}/${name.replaceAll("\\", "/")}`),
);
const layerOf = (file) =>
  Object.keys(LAYERS)
    .filter((layer) => isWithin(file, layer))
    .sort((a, b) => b.length - a.length)[0];

const zones = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: FILES.filter((file) => layerOf(file) === layer),
  from: FILES.filter((file) => layerOf(file) !== layer && !allowed.some((path) => isWithin(file, path))),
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
      "lib/{abi,compiler,config/environment,core,local,mirror,reader}/**/*.ts",
      "rollup-plugins/**",
      "worker/**",
    ],
    ignores: ["lib/core/errors.ts"],
    rules: { "no-restricted-imports": ["error", "#sdk"] },
  },
);
