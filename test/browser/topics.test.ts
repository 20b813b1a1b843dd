import { join } from "node:path";
import { Topic } from "hedera-tendril";
import { expect, it, onTestFinished } from "vitest";
import { sessionOn, startNetwork } from "../support/network.js";
import { bundlePage } from "./bundle-page.js";
import { launchChromium } from "./chromium.js";
import { openPage } from "./open-page.js";
import { serve } from "./site.js";

it("a page shows a topic's history and watches what follows", async () => {
  const folder = await bundlePage(join(import.meta.dirname, "topics-page.js"));
  const [network, site, browser] = await Promise.all([startNetwork(), serve(folder), launchChromium()]);
  onTestFinished(() => browser.close().then(site.close));
  const topic = await (await sessionOn(network)).create(new Topic());
  const [past, later] = ["p".repeat(1500), "€".repeat(900)];
  await topic.submitMessage(past);

  const { page, errors } = await openPage(browser, site.pageOf("es"));
  await page.evaluate((args) => window.follow(...args), [network.params, topic.toString()]);
  await topic.submitMessage(later);
  await expect
    .poll(() => page.locator("li").allTextContents(), { timeout: 20_000 })
    .toEqual([past, "from the page", later]);
  expect(errors).toEqual([]);
});
