import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ApiSession, Contract, type NewFromOptions } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import type { Browser, Page } from "playwright-core";
import type { RollupLog } from "rollup";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { removeProject, REPOSITORY, solidity, TOKEN, TOO_DEEP } from "../compiler/project.js";
import { buildApp, createApp, PRIVATE_KEY, UNRELATED } from "./build-app.js";
import { launchChromium } from "./chromium.js";
import { openPage } from "./open-page.js";
import { serve, type Site } from "./site.js";

type Outcome = { name?: string; byteCode?: string; error?: string; message?: string };

/** The globals of the page: see app/main.js. */
declare const app: {
  tendril: typeof import("hedera-tendril");
  compile(options: NewFromOptions): Promise<Outcome>;
  deploy(params: unknown): Promise<string[]>;
  attach(params: unknown, ids: string[]): Promise<void>;
};
declare const workers: Worker[];

const PATHS = ["./a.sol", "./others/a.sol", "./others/token.sol"];

let root: string;
let warnings: RollupLog[];
let site: Site;
let browser: Browser;
let network: LocalNetwork;

beforeAll(async () => {
  root = createApp();
  process.chdir(root);
  warnings = await buildApp();
  site = await serve(join(root, "out"));
  browser = await launchChromium();
  network = await LocalNetwork.start();
});

afterAll(async () => {
  await browser?.close();
  await network?.stop();
  site?.close();
  process.chdir(REPOSITORY);
  removeProject(root);
});

const RECORD_WORKERS = `window.workers = [];
  window.Worker = class extends Worker { constructor(...args) { super(...args); workers.push(this); } };`;

const open = (build: string) => openPage(browser, site.pageOf(build), RECORD_WORKERS);

const compileIn = (page: Page, options: NewFromOptions): Promise<Outcome> =>
  page.evaluate((given) => app.compile(given), options);

const tableOf = async (page: Page): Promise<Record<string, string>> =>
  Object.fromEntries((await page.locator("tr").allInnerTexts()).map((row) => row.split("\t")));

const filesOf = (build: string): string[] =>
  readdirSync(join("out", build), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".js"),
  );

const USED = { Incremented: "1", count: "1", name: "the other A", balance: "1000" };

describe.each(["es", "iife"])("as %s, with the compiler", (build) => {
  test("a page loads solc from its own origin at the first compile, then deploys and attaches", async () => {
    const { page, requests, errors } = await open(build);
    expect(await page.evaluate(() => Object.keys(app.tendril.ContractRegistry))).toContain("others/A");
    expect(await page.evaluate(() => app.tendril.ContractsInFileStorage["others/a.sol"])).toContain(
      "the other A",
    );
    expect(requests.join()).not.toMatch(/worker|solc/);

    expect((await compileIn(page, { path: "./a.sol" })).byteCode).toBe(
      (await Contract.newFrom({ path: "./a.sol" })).byteCode,
    );
    const assets = new URL(`../${build}/assets/`, page.url()).href;
    expect(requests.filter((url) => url.includes("assets")).map((url) => url.replace(assets, ""))).toEqual([
      expect.stringMatching(/^tendril-worker-/),
      expect.stringMatching(/^solc-0\.8/),
    ]);

    const ids = await page.evaluate((params) => app.deploy(params), network.params);
    await page.evaluate(({ params, ids }) => app.attach(params, ids), { params: network.params, ids });
    expect(await tableOf(page)).toMatchObject(USED);
    expect(await page.evaluate("[typeof Buffer, typeof process]")).toEqual(["undefined", "undefined"]);
    expect(errors).toEqual([]);
  });
});

describe("the worker", () => {
  test("serves concurrent compiles, each with Node's bytecode or its own error", async () => {
    const { page } = await open("es");
    const good: NewFromOptions[] = [
      ...[...PATHS, "old.sol", "contracts\\a.sol"].map((path) => ({ path })),
      { path: "@openzeppelin/contracts/token/ERC20/ERC20.sol" },
      { code: TOKEN },
      { code: solidity('import "kit/named.sol"; import "a.sol"; contract B is A, Named("b") {}') },
      { path: "others/minter.sol" },
      // No file of the app imports this one.
      {
        code: solidity(
          'import "hedera-tendril/contracts/hedera/IHederaToken.sol"; contract C { function f(IHederaToken t) external { t.associate(); } }',
        ),
      },
      { code: TOO_DEEP, compiler: { viaIR: true } },
    ];
    const bad = [{ code: solidity("contract {") }, { path: "nowhere.sol" }, { code: 'import "./gone.sol";' }];
    const outcomes = await page.evaluate((all) => Promise.all(all.map(app.compile)), [...bad, ...good]);

    const inNode = await Promise.all(good.map((options) => Contract.newFrom(options)));
    expect(outcomes).toEqual([
      { error: "CompileIssues", message: expect.stringContaining("<code>.sol:3:10") },
      { error: "ArgumentError", message: expect.stringContaining('"nowhere.sol" is not in this bundle') },
      { error: "CompileIssues", message: expect.stringContaining("contracts/gone.sol") },
      ...inNode.map(({ name, byteCode }) => ({ name, byteCode })),
    ]);
    expect(await page.evaluate(() => workers.length)).toBe(1);
  });

  test("that dies takes only the running compile along", async () => {
    const { page } = await open("es");
    const solcRequested = site.intercept(/solc-/);
    const outcomes = page.evaluate(
      (paths) => Promise.all(paths.map((path) => app.compile({ path }))),
      PATHS.slice(0, 2),
    );
    const response = await solcRequested;
    await page.evaluate(() => workers[0]?.terminate());
    response.destroy();
    expect(await outcomes).toMatchObject([
      { error: "CompileIssues", message: expect.stringContaining("ended while compiling") },
      { name: "A" },
    ]);
  });

  test("or solc that fails to load is named, and tried again", async () => {
    const { page } = await open("es");
    for (const asset of [/tendril-worker-/, /solc-0/]) {
      void site.intercept(asset).then((response) => response.writeHead(503).end());
      const outcome = await compileIn(page, { path: "./a.sol" });
      expect(outcome).toEqual({ error: "CompileIssues", message: expect.stringMatching(asset) });
    }
    expect(await compileIn(page, { path: "./a.sol" })).toMatchObject({ name: "A" });
  });
});

describe("without the compiler", () => {
  const refusal = { error: "ConfigurationError", message: expect.stringContaining("includeCompiler") };

  test("a page attaches, ships no solc and no source, and is told why it cannot compile", async () => {
    const { session } = await ApiSession.default(network.params);
    const ids: string[] = [];
    for (const path of PATHS) ids.push(String((await session.upload(await Contract.newFrom({ path }))).id));

    const { page, errors } = await open("no-compiler");
    await page.evaluate(({ params, ids }) => app.attach(params, ids), { params: network.params, ids });
    expect(await tableOf(page)).toEqual(USED);
    expect(await compileIn(page, { path: "./a.sol" })).toEqual(refusal);
    expect(filesOf("no-compiler")).toEqual(
      expect.arrayContaining(["main.js", expect.stringMatching(/^on-demand-/)]),
    );
    expect(filesOf("no-compiler").join()).not.toMatch(/solc|worker/);
    const scripts = filesOf("no-compiler").map((name) => readFileSync(join("out/no-compiler", name), "utf8"));
    expect(scripts.join().includes("the other A")).toBe(false);
    expect(errors).toEqual([]);
  });

  test("and without the plugin, the library still bundles and says what is missing", async () => {
    const { page } = await open("no-plugin");
    expect(await compileIn(page, { path: "./a.sol" })).toEqual(refusal);
    await expect(page.evaluate(() => app.tendril.ContractRegistry.A)).rejects.toThrow(/It is empty.*plugin/);
  });
});

test("the output has no unrelated variable, private key, local path or Node built-in", () => {
  for (const build of ["es", "iife", "no-compiler"]) {
    const output = filesOf(build)
      .map((name) => readFileSync(join("out", build, name), "utf8"))
      .join("\n");
    const candidates = ["ourWallet", UNRELATED, PRIVATE_KEY, root.slice(-6) + "/contracts", REPOSITORY];
    expect(candidates.filter((text) => output.includes(text))).toEqual(["ourWallet"]);
  }
  expect(warnings.filter(({ code }) => /UNRESOLVED|MISSING/.test(code ?? ""))).toEqual([]);
  expect(warnings.map(({ message }) => message).join()).toContain(
    "HEDERAS_WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY",
  );
});
