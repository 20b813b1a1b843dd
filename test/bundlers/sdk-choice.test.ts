import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LocalNetwork } from "hedera-tendril/local";
import type { Browser } from "playwright-core";
import * as vite from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { serve, type Site } from "../browser/site.js";
import { removeProject, REPOSITORY, writeFiles } from "../compiler/project.js";
import { installPacked, manifest } from "../package/install.js";
import { HASHGRAPH, HIERO, installSdks, manifestOf } from "../package/sdks.js";
import { BUNDLERS, pluginFor } from "./bundlers.js";

// app.test.ts has the same bundlers on @hashgraph/sdk.
const MAIN = `import { ApiSession } from "hedera-tendril";
  import { AccountId, TopicCreateTransaction, TransactionReceipt } from "${HIERO}";
  globalThis.use = async () => {
    const { session } = await ApiSession.default();
    const receipt = await session.execute(new TopicCreateTransaction(), "Receipt");
    return [session.wallet.account.id instanceof AccountId, receipt instanceof TransactionReceipt];
  };`;

/** Each copy of the protobufs has this text once. */
const PROTOBUFS_MARK = /Patching Protobuf Long\.js instance/g;

let root: string;
let site: Site;
let browser: Browser;
let network: LocalNetwork;

beforeAll(async () => {
  ({ root } = installPacked());
  installSdks(root, { [HASHGRAPH]: "trap", [HIERO]: "real" });
  cpSync(join(REPOSITORY, "test/bundlers/app/index.html"), join(root, "index.html"));
  writeFiles(root, { "package.json": manifestOf(manifest.name, HIERO), "main.js": MAIN });
  process.chdir(root);
  [site, browser, network] = await Promise.all([
    serve(join(root, "out")),
    launchChromium(),
    LocalNetwork.start(),
  ]);
});

afterAll(async () => {
  await browser?.close();
  await network?.stop();
  site?.close();
  process.chdir(REPOSITORY);
  removeProject(root);
});

const options = () => ({ environment: network.env, allowSecrets: true });

async function expectOneSdk(url: string, scriptFolder: string): Promise<void> {
  const { page, errors } = await openPage(browser, url);
  expect(await page.evaluate("use()")).toEqual([true, true]);
  expect(errors).toEqual([]);
  const code = readdirSync(scriptFolder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(scriptFolder, name), "utf8"))
    .join("\n");
  expect(code.includes(`${HASHGRAPH} was loaded`)).toBe(false);
  expect(code.match(PROTOBUFS_MARK)).toHaveLength(1);
}

test.each(Object.entries(BUNDLERS))(
  "%s gives an app on @hiero-ledger/sdk that SDK alone, with one copy of the protobufs",
  async (bundler, bundle) => {
    const name = bundler === "webpack" ? "webpack-iife" : bundler;
    await bundle(name, options());
    await expectOneSdk(site.pageOf(name), join("out", name));
  },
);

test("so does Vite's dev server", async () => {
  const server = await vite.createServer({
    configFile: false,
    logLevel: "silent",
    plugins: [pluginFor("vite", options())],
    optimizeDeps: { entries: "index.html" },
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  await expectOneSdk(server.resolvedUrls!.local[0]!, "node_modules/.vite/deps");
});
