import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { HBAR, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network.js";
import { bundlePage } from "./bundle-page.js";
import { launchChromium } from "./chromium.js";
import { openPage } from "./open-page.js";
import { serve } from "./site.js";

it("the network's core runs in a worker, and Node.js goes on from its state", async () => {
  const folder = await bundlePage(join(import.meta.dirname, "network-core-page.js"));
  // With no plugin and no polyfill, this fails if the core imports one of Node's modules.
  await build({
    entryPoints: [join(import.meta.dirname, "network-core-worker.js")],
    bundle: true,
    platform: "browser",
    tsconfigRaw: {},
    format: "esm",
    outfile: join(folder, "es/worker.js"),
    logLevel: "error",
  });
  const contract = await solidity(
    "contract Counter { uint256 public count; function add(uint256 more) external { count += more; } }",
  );
  const [site, browser] = await Promise.all([serve(folder), launchChromium()]);
  onTestFinished(() => browser.close().then(site.close));

  const { page, errors, requests } = await openPage(browser, site.pageOf("es"));
  const { ids, count, nodeGlobals, stateFile } = await page.evaluate(
    (serialized) => window.run(serialized),
    contract.serialize(),
  );
  expect({ count, nodeGlobals, errors }).toEqual({ count: 7n, nodeGlobals: [], errors: [] });
  expect(requests.map((url) => url.split("/").pop())).toEqual(["es", "main.js", "worker.js"]);

  const state = join(folder, "state.jsonl");
  writeFileSync(state, stateFile);
  const session = await sessionOn(await startNetwork({ state }));
  const counter = await session.getLiveContract({ id: ids.counter, abi: contract.interface });
  await counter.add(1n);
  expect([await counter.count(), await tinybarsOf(session, ids.alice)]).toEqual([8n, 3n * HBAR]);
});
