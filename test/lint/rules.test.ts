import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { ROOT } from "./sources.mjs";

// None of the rules under test needs types, which would take most of a minute to load.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

/** The rules that a source file breaks once `line` is added to it. */
async function brokenBy(file, line) {
  const filePath = join(ROOT, file);
  const [{ messages }] = await eslint.lintText(`${line}\n${readFileSync(filePath, "utf8")}`, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  [
    "a cycle of type imports",
    "lib/client/reads.ts",
    'export type { Context } from "./context.js";',
    "tendril/no-import-cycle",
  ],
  [
    "a cycle through the browser's file of a pair",
    "lib/client/transport/open-channel.browser.ts",
    'export { socketTransport } from "./socket-transport.js";',
    "tendril/no-import-cycle",
  ],
  [
    "a contract that knows a kind of signer",
    "lib/contract/live/deploy.ts",
    'export type { KeySigner } from "../../client/signers/key/key-signer.js";',
    "import-x/no-restricted-paths",
  ],
  [
    "state on the global object",
    "lib/client/connection.ts",
    "export const shared = globalThis;",
    "no-restricted-globals",
  ],
  [
    "a built-in in the network's core",
    "lib/local/ledger/ledger.ts",
    'export * from "node:fs";',
    "no-restricted-imports",
  ],
  [
    "Buffer in the network's core",
    "lib/local/ledger/ledger.ts",
    "export const bytes = Buffer.of();",
    "no-restricted-globals",
  ],
])("the lint refuses %s", async (_, file, line, rule) => {
  expect(await brokenBy(file, "")).toEqual([]);
  expect(await brokenBy(file, line)).toContain(rule);
});
