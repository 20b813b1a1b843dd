import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";
import { LOCAL_CORE, zones } from "./test/lint/layers.mjs";
import { noImportCycle } from "./test/lint/no-import-cycle.mjs";

const SOURCE = ["lib/**/*.ts", "rollup-plugins/**/*.ts", "worker/**/*.ts", "examples/**/*.ts"];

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
    plugins: { "import-x": importX, tendril: { rules: { "no-import-cycle": noImportCycle } } },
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
      "tendril/no-import-cycle": "error",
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
    files: ["lib/**/*.ts"],
    // The ESM and CommonJS copies must agree on one embedded network, and a setting may name a wallet on `window`.
    ignores: ["lib/session/embedded.nodejs.ts", "lib/client/signers/hip338/read-wallet.ts"],
    rules: {
      "no-restricted-globals": [
        "error",
        { name: "globalThis", message: "Pass it in, as a session is given its transport." },
      ],
    },
  },
  {
    files: LOCAL_CORE.map((folder) => `${folder}/**/*.ts`),
    ignores: ["lib/local/platform/*.nodejs.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: [
            "#sdk",
            { name: "@hiero-ledger/proto", message: "These are the client's protobufs. Import from #proto." },
            ...builtinModules.map((name) => ({ name, message: NODE_ONLY })),
          ],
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
