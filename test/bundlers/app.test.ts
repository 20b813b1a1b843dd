import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Contract } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import type { PluginOptions } from "hedera-tendril/rollup";
import type { Browser, Page } from "playwright-core";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { serve, type Site } from "../browser/site.js";
import { removeProject, REPOSITORY, solidity, writeFiles } from "../compiler/project.js";
import { installPacked } from "../package/install.js";
import { BUNDLERS, pluginFor } from "./bundlers.js";

/** The global of the page: see app/main.js. */
declare const app: { use(): Promise<unknown>; compile(): Promise<string>; byteCode: string; names: string[] };

let root: string;
let site: Site;
let browser: Browser;
let network: LocalNetwork;
let byteCode: string;

beforeAll(async () => {
  // Packed, since bundlers treat what lies in node_modules differently from a link.
  ({ root } = installPacked());
  cpSync(join(REPOSITORY, "test/bundlers/app"), root, { recursive: true });
  process.chdir(root);
  [site, browser, network] = await Promise.all([
    serve(join(root, "out")),
    launchChromium(),
    LocalNetwork.start(),
  ]);
  ({ byteCode } = await Contract.newFrom({ path: "./counter.sol" }));
});

afterAll(async () => {
  await browser?.close();
  await network?.stop();
  site?.close();
  process.chdir(REPOSITORY);
  removeProject(root);
});

const optionsWith = (includeCompiler: boolean): PluginOptions => ({
  environment: network.env,
  allowSecrets: true,
  includeCompiler,
  includeDebugInfo: includeCompiler,
});

async function expectAppToRun(url: string, includeCompiler: boolean): Promise<Page> {
  const { page, errors } = await openPage(browser, url);
  expect(await page.evaluate(() => app.byteCode)).toBe(byteCode);
  expect(await page.evaluate(() => app.use())).toEqual({
    events: [1n],
    count: 1n,
    // These tests turn includeDebugInfo on together with the compiler.
    solidityStack: includeCompiler ? ["at Counter.refuse (contracts/counter.sol:17)"] : [],
  });
  expect(await page.evaluate(() => app.compile())).toEqual(
    includeCompiler ? byteCode : expect.stringMatching(/^ConfigurationError.*includeCompiler/),
  );
  expect(await page.evaluate("[typeof Buffer, typeof process]")).toEqual(["undefined", "undefined"]);
  // The browser reports the mirror's answer to the call that reverts.
  expect(errors.splice(0)).toEqual([expect.stringContaining("status of 400")]);
  return page;
}

describe.each(Object.entries(BUNDLERS))("built with %s and served under a sub-path", (bundler, bundle) => {
  test.each([true, false])("the app runs, with includeCompiler: %s", async (includeCompiler) => {
    const name = `${bundler}-${includeCompiler}${bundler === "webpack" ? "-iife" : ""}`;
    await bundle(name, optionsWith(includeCompiler));
    await expectAppToRun(site.pageOf(name), includeCompiler);
    const files = readdirSync(join("out", name), { recursive: true }).join();
    expect([/solc/.test(files), /worker/.test(files)]).toEqual([includeCompiler, includeCompiler]);
    expect(readFileSync(join("out", name, "main.js"), "utf8").includes(root)).toBe(false);
  });
});

test("esbuild's classic script finds its worker too", async () => {
  await BUNDLERS.esbuild("esbuild-iife", optionsWith(true));
  await expectAppToRun(site.pageOf("esbuild-iife"), true);
});

describe("Vite's dev server", () => {
  async function start(includeCompiler: boolean) {
    const server = await vite.createServer({
      configFile: false,
      logLevel: "silent",
      base: "/under/here/",
      plugins: [pluginFor("vite", optionsWith(includeCompiler))],
      optimizeDeps: { entries: "index.html" },
      server: { host: "127.0.0.1", port: 0 },
    });
    onTestFinished(() => server.close());
    await server.listen();
    return { server, url: server.resolvedUrls!.local[0]! };
  }

  test("runs the app without the compiler, and renders on the server", async () => {
    const { server, url } = await start(false);
    await expectAppToRun(url, false);
    expect(readdirSync("node_modules/.vite/deps")).toContain("hedera-tendril.js");
    expect((await server.ssrLoadModule("/contracts/counter.sol")).Counter.byteCode).toBe(byteCode);
  });

  test("runs it with the compiler, and reloads as Solidity changes, breaks, comes and goes", async () => {
    const page = await expectAppToRun((await start(true)).url, true);
    const soon = (check: () => Promise<void>) => vi.waitFor(check, { timeout: 20_000, interval: 100 });
    onTestFinished(() => cpSync(join(REPOSITORY, "test/bundlers/app"), root, { recursive: true }));

    writeFiles(root, { "base/step.sol": solidity("uint constant STEP = missing;") });
    await soon(async () =>
      expect(await page.locator("vite-error-overlay .message-body").innerText()).toContain("base/step.sol:3"),
    );
    writeFiles(root, { "base/step.sol": solidity("uint constant STEP = 5;") });
    const changed = await Contract.newFrom({ path: "./counter.sol" });
    await soon(async () => expect(await page.evaluate(() => app.byteCode)).toBe(changed.byteCode));
    expect(await page.evaluate(() => app.compile())).toBe(changed.byteCode);

    writeFiles(root, { "contracts/more.sol": solidity("contract More {}") });
    await soon(async () => expect(await page.evaluate(() => app.names)).toEqual(["Counter", "More"]));
    rmSync("contracts/more.sol");
    await soon(async () => expect(await page.evaluate(() => app.names)).toEqual(["Counter"]));
  });
});

test("Vite's build for a server imports a contract", async () => {
  writeFiles(root, { "server.js": 'export { Counter } from "./contracts/counter.sol";' });
  await vite.build({
    configFile: false,
    logLevel: "silent",
    plugins: [pluginFor("vite", optionsWith(true))],
    build: { ssr: "server.js", outDir: "out/server" },
  });
  expect(readdirSync("out/server")).toEqual(["server.mjs"]);
  const { Counter } = await import(pathToFileURL("out/server/server.mjs").href);
  expect(Counter.byteCode).toBe(byteCode);
});

test("a plain page with no bundler deploys and pays with the standalone module", async () => {
  writeFiles(root, {
    "out/plain/tendril.js": readFileSync(
      createRequire(join(root, "main.js")).resolve("hedera-tendril/standalone"),
    ),
    "out/plain/main.js": `import { Account, ApiSession, Contract, sdk } from "./tendril.js";
      window.run = async (params, serialized) => {
        const { session } = await ApiSession.default(params);
        const counter = await session.upload(Contract.deserialize(serialized));
        await counter.increment();
        const account = await session.create(new Account({ key: sdk.PrivateKey.generateECDSA() }));
        await account.transferHbarToLiveEntity(new sdk.Hbar(2));
        return [await counter.count(), String((await account.getBalanceOfLiveEntity()).hbars)];
      };`,
  });
  const { page, errors, requests } = await openPage(browser, site.pageOf("plain"));
  expect(requests.map((url) => url.replace(/.*\//, ""))).toEqual(["plain", "main.js", "tendril.js"]);
  const given = [network.params, (await Contract.newFrom({ path: "./counter.sol" })).serialize()];
  expect(await page.evaluate(`run(...${JSON.stringify(given)})`)).toEqual([1n, "2 ℏ"]);
  expect(errors).toEqual([]);
});
