import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { LocalNetwork } from "hedera-tendril/local";
import type { Browser, Page, Route } from "playwright-core";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { serveFiles } from "../../examples/playground/serve.mjs";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { createProject, removeProject, REPOSITORY } from "../compiler/project.js";
import { sessionOn, solidity } from "../support/network.js";

const EXAMPLE = join(REPOSITORY, "examples/dapp");
const CORS = { "access-control-allow-origin": "*" };

let network: LocalNetwork, browser: Browser, server: Server, root: string, url: string;
/** The types of the transactions that the present ledger has had. */
let paid: string[];

/** Starts an empty ledger on the ports that the page was built for. */
async function resetLedger(): Promise<void> {
  const portOf = (endpoint: string) => Number(endpoint.split(":").at(-1));
  const { grpcWeb, mirrorRest } = network.endpoints;
  await network.stop();
  paid = [];
  network = await LocalNetwork.start({
    ports: { grpcWeb: portOf(grpcWeb), mirrorRest: portOf(mirrorRest) },
    onTransaction: ({ type }) => void paid.push(type),
  });
}

const deploys = () => paid.filter((type) => /ContractCreate/i.test(type)).length;
const toNode = (target: URL) => target.host === network.endpoints.grpcWeb;
const toMirror = (target: URL) => target.origin === network.endpoints.mirrorRest;
const button = (page: Page, name: string) => page.getByRole("button", { name });
const errorOn = (page: Page) => page.locator("#error").textContent();

async function shows(page: Page, ...texts: (string | RegExp)[]): Promise<void> {
  for (const text of texts) await page.getByText(text).waitFor();
}

/** A page whose counter is deployed, and the counter's id. */
async function openDeployed() {
  const opened = await openPage(browser, url);
  await shows(opened.page, "Count: 41");
  const [, id] = /^Deployed as (0\.0\.\d+)$/.exec((await opened.page.locator("#status").textContent())!)!;
  return { ...opened, id };
}

beforeAll(async () => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(EXAMPLE, "package.json"), "utf8"));
  root = createProject({}, Object.keys({ ...dependencies, ...devDependencies }));
  cpSync(EXAMPLE, root, {
    recursive: true,
    filter: (path) => !["node_modules", "dist"].includes(basename(path)),
  });

  // The default ports may be taken. The network's name and the operator are left to the example.
  network = await LocalNetwork.start();
  const env = {
    ...process.env,
    HEDERAS_NETWORK: undefined,
    HEDERAS_WEB_NODES: `${network.endpoints.grpcWeb}#3`,
    HEDERAS_MIRROR_URL: network.endpoints.mirrorRest,
  };
  await promisify(execFile)(process.execPath, ["node_modules/rollup/dist/bin/rollup", "-c"], {
    cwd: root,
    env,
  });

  const scripts = readdirSync(join(root, "public/dist")).map((name) => `dist/${name}`);
  const files = ["index.html", ...scripts].map(
    (name) => [name, readFileSync(join(root, "public", name))] as const,
  );
  server = await serveFiles(new Map(files), 0);
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  browser = await launchChromium();
});

beforeEach(resetLedger);

afterAll(async () => {
  await browser?.close();
  server?.close();
  await network?.stop();
  removeProject(root);
});

it("deploys once, calls, hears its event, and attaches after a reload", async () => {
  const { page, errors, id } = await openDeployed();
  await button(page, "Increment").click();
  await shows(page, "Count: 42");
  const before = [...paid];
  await page.reload();
  await shows(page, `Attached to ${id}`, "Count: 42");
  expect([deploys(), paid, errors]).toEqual([1, before, []]);
});

it("shows that a write is pending, and clears its error after the next success", async () => {
  const { page } = await openDeployed();
  await page.route(toMirror, (route) => route.abort());
  await button(page, "Increment").click();
  await shows(page, "cannot be reached");
  await page.unrouteAll();

  const held = new Promise<Route>((resolve) => void page.route(toNode, resolve, { times: 1 }));
  await button(page, "Increment").click();
  const write = await held;
  await shows(page, "Incrementing…", "Count: 41");
  expect(await button(page, "Increment").isDisabled()).toBe(true);
  await write.continue();
  await shows(page, "Count: 42", "Attached to");
  expect([await errorOn(page), await button(page, "Increment").isEnabled()]).toEqual(["", true]);
});

it("deploys again on a ledger that has been reset, and once for all its tabs", async () => {
  const { page } = await openDeployed();
  await resetLedger();
  const other = await page.context().newPage();
  await Promise.all([page.reload(), other.goto(url)]);
  await Promise.all([page, other].map((tab) => shows(tab, "Count: 41")));
  const statuses = await Promise.all([page, other].map((tab) => tab.locator("#status").textContent()));
  expect(statuses.sort().join()).toMatch(/^Attached to (\S+),The ledger has been reset\. Deployed as \1$/);
  expect(deploys()).toBe(1);
});

it("does not take another contract with the same id for its own", async () => {
  const { page, id } = await openDeployed();
  await resetLedger();
  const stranger = await solidity(
    "contract Other { uint public count; function increment() external { count++; } }",
  );
  const other = await (await sessionOn(network)).upload(stranger);
  expect(other.id.toString()).toBe(id);

  await button(page, "Increment").click();
  await shows(page, "The ledger has been reset. Reload");
  await page.reload();
  await shows(page, "The ledger has been reset. Deployed as", "Count: 41");
  expect([await other.count(), deploys()]).toEqual([0n, 2]);
});

it("deploys nothing while the mirror is down or behind, and then attaches", async () => {
  const { page, id } = await openDeployed();
  let mirror = "down";
  await page.route(toMirror, (route) => {
    if (mirror === "down") return route.abort();
    const isUnseen = mirror === "behind" && route.request().url().endsWith(`/contracts/${id}`);
    return isUnseen ? route.fulfill({ status: 404, json: {}, headers: CORS }) : route.continue();
  });
  await page.reload();
  await shows(page, "cannot be reached", `Waiting for the mirror node to show ${id}`);

  // The session has paid a node to check its operator by now. Waiting and attaching must add nothing to that.
  const before = [...paid];
  mirror = "behind";
  await expect.poll(() => errorOn(page), { timeout: 30_000 }).toBe("");
  await shows(page, "Waiting for the mirror node");

  mirror = "current";
  await shows(page, `Attached to ${id}`, "Count: 41");
  expect([deploys(), paid, await button(page, "Deploy").isVisible()]).toEqual([1, before, false]);
});

it.each([
  ["finds it if it arrived", true],
  ["deploys only when asked if it did not", false],
])("after a reload in the middle of a deploy, %s", async (_, hasArrived) => {
  const { page } = await openPage(browser, "about:blank");
  const held = new Promise<Route>((resolve) => void page.route(/createContract/, resolve, { times: 1 }));
  await page.goto(url);
  const creation = await held;
  await shows(page, "Deploying…");
  if (hasArrived) await creation.fetch();
  await page.reload();
  if (!hasArrived) {
    await shows(page, "Waiting for the mirror node to show the deploy");
    expect(deploys()).toBe(0);
    await button(page, "Deploy a new counter").click();
  }
  await shows(page, hasArrived ? "Attached to" : "Deployed as", "Count: 41");
  expect(deploys()).toBe(1);
});

it("deploys again when the contract's code has changed", async () => {
  const { page } = await openDeployed();
  await page.evaluate(() => {
    const [[key, saved]] = Object.entries(localStorage);
    localStorage.setItem(key, JSON.stringify({ ...JSON.parse(saved), byteCode: "00" }));
  });
  await page.reload();
  await shows(page, "The contract has changed. Deployed as", "Count: 41");
  expect(deploys()).toBe(2);
});
