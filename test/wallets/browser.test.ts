import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { bundlePage } from "../browser/bundle-page.js";
import { launchChromium } from "../browser/chromium.js";
import { openPage } from "../browser/open-page.js";
import { serve } from "../browser/site.js";
import { solidity, startNetwork } from "../support/network.js";
import { COUNTER, reject, remoteWallet } from "./support.js";

/** What an extension puts on the page. Its wallet is outside, behind `askWallet`. */
const SIGNER = `window.hedera = {
  account: "0.0.1002",
  getAccountId() { return this.account; },
  getLedgerId: () => "local-node",
  call(transaction) { return askWallet(this.account, [...transaction.toBytes()]); },
};`;

it("a page deploys, writes and reads through the signer on window", async () => {
  const folder = await bundlePage(join(import.meta.dirname, "page.js"));
  const [network, site, browser] = await Promise.all([startNetwork(), serve(folder), launchChromium()]);
  onTestFinished(() => browser.close().then(site.close));
  const wallets = Object.fromEntries(
    network.accounts.slice(1, 3).map((account) => [account.id, remoteWallet(network, account)]),
  );
  wallets["0.0.1003"].answer = () => reject().catch(({ message }) => Promise.reject(new Error(message)));

  const { page, requests } = await openPage(browser, site.pageOf("es"), SIGNER);
  await page.exposeFunction("askWallet", (id, bytes) => wallets[id].run(Uint8Array.from(bytes)));
  const given = [network.params.network, (await solidity(COUNTER)).serialize()];
  expect(await page.evaluate((args) => window.run(...args), given)).toEqual([
    "event 42",
    "result 42",
    "TooMuch",
    "account 0.0.1003",
    "WalletError",
    "count 42",
  ]);
  expect(Object.values(wallets).map(({ prompts }) => prompts.length)).toEqual([3, 1]);
  expect(requests.filter((url) => !url.startsWith("http://127.0.0.1:"))).toEqual([]);
});
