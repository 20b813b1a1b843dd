import { readdirSync } from "node:fs";
import { builtinModules } from "node:module";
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
// The local network shares no logic with the client, so that one mistake cannot sit on both ends of a test.
const localBase = ["lib/core/errors.ts"];
/** The part of the local network that runs anywhere. Each folder may import only those before it. */
const LOCAL_CORE = [
  "platform",
  "protocol",
  "ledger",
  "services",
  "evm",
  "consensus",
  "mirror",
  "state",
  "network",
].map((name) => `lib/local/${name}`);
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
  ...Object.fromEntries(LOCAL_CORE.map((folder, at) => [folder, [...localBase, ...LOCAL_CORE.slice(0, at)]])),
  // The engine knows nothing of Hedera, and the rest of the EVM is its host.
  "lib/local/evm/engine": ["lib/local/protocol/bytes.ts", "lib/local/protocol/ids.ts"],
  "lib/local/evm": [...localBase, ...LOCAL_CORE.slice(0, LOCAL_CORE.indexOf("lib/local/consensus"))],
  "lib/local/server": [...localBase, ...LOCAL_CORE, "lib/disk"],
  "lib/local": [...localBase, ...LOCAL_CORE, "lib/local/server"],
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

const NODE_ONLY =
  "The local network's core runs anywhere. What needs Node.js goes in server/, or in a pair in platform/.";
const NODE_GLOBALS = Object.keys(globals.node).filter((name) => !(name in globals["shared-node-browser"]));

export default defineConfig(
  { ignores: ["**/dist", "coverage", "test/released/report"] },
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
  {
    files: LOCAL_CORE.map((folder) => `${folder}/**/*.ts`),
    ignores: ["lib/local/platform/*.nodejs.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: ["#sdk", ...builtinModules.map((name) => ({ name, message: NODE_ONLY }))],
          patterns: [
            { group: ["node:*", "@grpc/*", "@hono/node-server", "*.nodejs.js"], message: NODE_ONLY },
          ],
        },
      ],
      "no-restricted-globals": [
        "error",
        ...[...NODE_GLOBALS, "globalThis"].map((name) => ({ name, message: NODE_ONLY })),
      ],
      "no-restricted-syntax": [
        "error",
        ...[
          // The two rules above do not see dynamic imports, types, or the method that only Node's timers have.
          "ImportExpression:not([source.value=/^\\./])",
          "TSTypeReference[typeName.name='Buffer']",
          "TSQualifiedName[left.name='NodeJS']",
          "MemberExpression[property.name='unref']",
        ].map((selector) => ({ selector, message: NODE_ONLY })),
      ],
    },
  },
);
