import { execFile } from "node:child_process";
import { copyFileSync, readdirSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { enterProject, solidity } from "../compiler/project.js";
import { BUNDLERS } from "./bundlers.js";

/** A project whose settings and contracts would show if an import read them. */
function enterServer(files: Record<string, string> = {}): void {
  enterProject(
    { ".env": "HEDERAS_NETWORK=nonsense", "contracts/a.sol": solidity("contract A {}"), ...files },
    ["hedera-tendril", "ethers"],
  );
  copyFileSync(new URL("watch-import.mjs", import.meta.url), "watch-import.mjs");
}

/** All that importing a module prints or does. See watch-import.mjs. */
async function effectsOf(specifier: string): Promise<string> {
  const files = () => [readdirSync("."), readdirSync("node_modules")];
  const before = files();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ["watch-import.mjs", specifier]);
  expect(files()).toEqual(before);
  return stdout + stderr;
}

const NONE = "[]\n";
/** The SDK prints this in any bundle, with or without Tendril. */
const THE_SDKS_LINE = "Patching Protobuf Long.js instance...\n";

test.each(["hedera-tendril", "hedera-tendril/reader", "hedera-tendril/venin"])(
  "importing %s on a server has no side effects",
  async (entry) => {
    enterServer();
    expect(await effectsOf(entry)).toBe(NONE);
  },
);

test("requiring it adds none to those of ethers' CommonJS, which makes tslib's helpers global", async () => {
  enterServer({ "library.cjs": 'require("hedera-tendril");', "ethers.cjs": 'require("ethers/abi");' });
  const [library, ethers] = await Promise.all([effectsOf("./library.cjs"), effectsOf("./ethers.cjs")]);
  expect(library).toBe(ethers);
});

test("the standalone module has none where there is no window", async () => {
  enterServer();
  expect(await effectsOf("hedera-tendril/standalone")).toBe(THE_SDKS_LINE + NONE);
});

test.each(["esm", "iife"])(
  "nor has a browser bundle with the compiler, as %s, where there is no window",
  async (format) => {
    enterServer({
      "package.json": '{ "type": "module" }',
      "main.js": `import * as all from "hedera-tendril"; import { A } from "./contracts/a.sol";
      if (!Object.values(all).every(Boolean) || !A.byteCode) throw new Error("incomplete");`,
    });
    await BUNDLERS.esbuild(format, { includeCompiler: true });
    expect(await effectsOf(`./out/${format}/main.js`)).toBe(THE_SDKS_LINE + NONE);
  },
);

test("an import that does have effects is noticed", async () => {
  enterServer({ "noisy.mjs": 'globalThis.leak = setTimeout(() => {}); process.on("exit", () => {});' });
  expect(await effectsOf("./noisy.mjs")).toMatch(/Timeout.*globalThis\.leak.*listeners\.exit/);
});
