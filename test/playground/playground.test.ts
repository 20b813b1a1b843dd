import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { REPOSITORY, solidity } from "../compiler/project.js";

const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";
const BOARD = solidity(`contract Board {
  struct Entry { uint256 id; string[] tags; }
  event Posted(address by, string text, uint256 paid);
  uint256 public first;
  constructor(uint256 start) { first = start; }
  function post() external { emit Posted(msg.sender, "nothing", 0); }
  function post(string calldata text) external payable { emit Posted(msg.sender, text, msg.value); }
  function refuse(string calldata why) external { first = 0; require(bytes(why).length == 0, why); }
  function echo(Entry calldata entry, bool) external pure returns (Entry memory) { return entry; }
}`);

const start = (port: string) =>
  spawn(process.execPath, ["examples/playground/start.mjs", "--port", port], { cwd: REPOSITORY });

// The tests follow one visit, so that solc is loaded once.
let server: ReturnType<typeof start>;
let url: string;
let browser: Browser;
let page: Page;
const errors: string[] = [];
let releaseSolc: () => void;
let solcRequested: Promise<void>;

beforeAll(async () => {
  server = start("0");
  server.stderr.on("data", (text) => errors.push(String(text)));
  browser = await launchChromium();
  for await (const line of createInterface(server.stdout)) {
    url = /http:\S+/.exec(line)?.[0] ?? "";
    if (url) break;
  }
  expect(errors).toEqual([]);

  const context = await browser.newContext({ viewport: { width: 1440, height: 860 } });
  const released = new Promise<void>((resolve) => (releaseSolc = resolve));
  let onSolcRequest: () => void;
  solcRequested = new Promise((resolve) => (onSolcRequest = resolve));
  await context.route(/\/(soljson|solc)[^/]*\.js$/, async (route) => {
    onSolcRequest();
    await released;
    await route.continue();
  });
  page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    // The mirror's API reports a revert with status 400, which Chromium itself logs.
    const isRevert = message.location().url.endsWith("/contracts/call") && message.text().includes("400");
    if (message.type() === "error" && !isRevert) errors.push(message.text());
  });
  await page.goto(url);
});

afterEach(() => expect(errors.splice(0)).toEqual([]));

afterAll(async () => {
  server?.kill("SIGKILL");
  await browser?.close();
});

const editor = () => page.getByRole("textbox", { name: "Solidity source" });
const form = (name: string) => page.getByRole("form", { name });
const compilerSays = (text: string | RegExp) => page.locator("#compiler", { hasText: text }).waitFor();
const focusedLabel = () => page.evaluate(() => document.activeElement?.getAttribute("aria-label"));

async function replaceSource(code: string) {
  await editor().press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

async function submit(name: string, fields: Record<string, string> = {}) {
  for (const [label, text] of Object.entries(fields)) await form(name).getByLabel(label).fill(text);
  await form(name).getByRole("button").press("Enter");
}

/** Submits a form, and gives the text of the entry that this adds to the activity log. */
async function call(name: string, fields?: Record<string, string>) {
  const entries = page.getByRole("log").getByRole("article");
  const before = await entries.count();
  await submit(name, fields);
  await entries.nth(before).waitFor();
  return entries.first().textContent();
}

async function pick(sample: string, contract: string) {
  await page.getByLabel("Sample").selectOption({ label: sample });
  await compilerSays(`Compiled ${contract}`);
  expect(await page.locator("#problems li").count()).toBe(0);
}

it("takes typing, and lets Tab leave the editor, while solc loads", async () => {
  await solcRequested;
  await editor().press("ControlOrMeta+End");
  await page.keyboard.type("// typed meanwhile");
  expect(await editor().textContent()).toContain("// typed meanwhile");
  expect(await page.locator("#compiler").textContent()).toContain("Loading the compiler");
  await page.keyboard.press("Tab");
  expect(await focusedLabel()).not.toBe("Solidity source");
  releaseSolc();
  await compilerSays("Compiled Counter");
});

it("shows an error at its line, and compiles once it is mended", async () => {
  await replaceSource(BOARD.replace("first = start", "first = missing"));
  await compilerSays("1 error");
  expect(await page.locator(".cm-lintRange-error").textContent()).toBe("missing");
  expect(await page.getByRole("button", { name: "Deploy" }).count()).toBe(0);

  await page.getByRole("button", { name: "Error at line 7: Undeclared identifier" }).press("Enter");
  for (let left = "missing".length; left > 0; left--) await page.keyboard.press("Delete");
  await page.keyboard.type("start");
  await compilerSays("Compiled Board");
  expect(await page.locator(".cm-lintRange-error, #problems li").count()).toBe(0);
});

it("deploys with an argument, and reads it back", async () => {
  expect(await call("Board(", { start: "41" })).toMatch(/Deployed.*Contract 0\.0\.\d+.*[\d,]+ gas/);
  expect(await call("first()")).toContain("Read41");
});

it("calls each overload from the chosen account, and keeps an event's markup as text", async () => {
  expect(await call("post()")).toMatch(/Posted.*by0\.0\.1001.*"nothing"/);
  await page.getByLabel("Account", { exact: true }).selectOption("0.0.1002");
  const entry = await call("post(string)", { text: MARKUP, HBAR: "1.5" });
  expect(entry).toMatch(/Posted.*by0\.0\.1002.*paid150000000.*1\.5 HBAR · [\d,]+ gas/);
  expect(entry).toContain(MARKUP);
  expect(await page.locator("main img, main b").count()).toBe(0);
});

it("keeps a revert's markup as text", async () => {
  expect(await call("refuse(", { why: MARKUP })).toContain(`Reverted${MARKUP}`);
  expect(await form("refuse(").textContent()).toContain(MARKUP);
  expect(await page.locator("main img, main b").count()).toBe(0);
});

it("takes a struct as JSON without rounding it", async () => {
  const entry = await call("echo(", { entry: `{ "id": ${2n ** 200n + 1n}, "tags": ["a"] }` });
  expect(entry).toContain(`{ id: ${2n ** 200n + 1n}, tags: ["a"] }`);
});

it.each([
  ["echo(", "entry", "", "Enter a value"],
  ["echo(", "entry", "{ id", 'Enter JSON, such as {"id":0,"tags":["text"]}'],
  ["echo(", "entry", '{ "id": 1, "tags": [2] }', "entry.tags[0] must be a string"],
  ["Board(", "start", "-1", "start must be in the range of uint256"],
  ["post(string)", "HBAR", "lots", "Enter HBAR"],
])("explains a bad field of %s: %s = %j", async (name, label, text, message) => {
  await submit(name, { [label]: text });
  expect(await form(name).getByRole("alert").textContent()).toContain(message);
  const focused = form(name).getByLabel(label).and(page.locator(":focus"));
  expect(await focused.getAttribute("aria-invalid")).toBe("true");
});

it("fits a phone's width", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await call("post(string)", { text: "w".repeat(300), HBAR: "" });
  const overflowing = await page.evaluate(() =>
    [...document.querySelectorAll("html, .panel, .panel > header, form, #activity, .entry")]
      .filter((part) => part.scrollWidth > part.clientWidth)
      .map((part) => part.outerHTML.slice(0, 80)),
  );
  expect(overflowing).toEqual([]);
});

it("shows a warning at its line, and still deploys", async () => {
  await replaceSource(solidity("contract Idle {\n  function f() external pure { uint256 unused; }\n}"));
  await compilerSays(/Compiled Idle.*1 warning/);
  expect(await page.locator("#problems").textContent()).toContain("Warning at line 4: Unused local variable");
  expect(await call("Idle(")).toContain("Deployed");
});

it("runs the crowdfund sample to a custom error", async () => {
  await pick("Crowdfund: structs and HBAR", "Crowdfund");
  await call("Crowdfund(");
  await call("pledge()", { HBAR: "2" });
  expect(await call("collect()")).toContain("GoalNotMet(raised: 200000000, goal: 5000000000)");
});

it("runs the ERC-20 sample", async () => {
  await pick("OpenZeppelin ERC-20", "Acorn");
  expect(await call("Acorn(")).toMatch(/Transfer.*value100000/);
  expect(await call("share(", { friends: '["0.0.1004"]', each: "5" })).toMatch(/to0\.0\.1004.*value5/);
});

it("runs the native token sample", async () => {
  await pick("Native Hedera token", "Faucet");
  expect(await call("Faucet(")).toContain("Created");
  expect(await call("claim(", { amount: "7" })).toContain("Claimed");
  expect(await call("balanceOf(", { account: "0.0.1002" })).toContain("Read7");
});

it("keeps an edit over a reload, until it is reset", async () => {
  await page.reload();
  expect(await editor().textContent()).toContain("contract Idle");
  await page.getByRole("button", { name: "Reset" }).click();
  expect(await editor().textContent()).toContain("contract Counter");
  await page.close();
});

it("listens on loopback, and stops on Ctrl-C", async () => {
  expect(new URL(url).hostname).toBe("127.0.0.1");
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([0, null]);
});

it("refuses a bad port", async () => {
  const refused = start("http");
  const onMessage = vi.fn();
  refused.stderr.setEncoding("utf8").on("data", onMessage);
  expect(await once(refused, "close")).toEqual([1, null]);
  expect(onMessage).toHaveBeenCalledWith(expect.stringContaining("--port must be a number"));
});
