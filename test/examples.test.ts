// These run against dist, so build first.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const cwd = fileURLToPath(new URL("..", import.meta.url));

const lines = (...expected) => `${expected.join("\n")}\n`;

const OUTPUTS = {
  "contract-allowances.mjs": lines(
    "Approved: 50",
    "The treasury holds 90, Bob 10",
    "Left: 40",
    "Deleted: 0",
    "Refused: SPENDER_DOES_NOT_HAVE_ALLOWANCE",
    "NFT 1 is approved: true",
    "The treasury holds 4, Bob 1",
    "NFT 2 is approved: false",
    "Refused: SPENDER_DOES_NOT_HAVE_ALLOWANCE",
  ),
  "contract-events.mjs": lines(
    "From the constructor: Hello Hedera",
    "From the call's record: Hello again",
    "From the mirror node: Hello Hedera",
    "From the mirror node: Hello again",
  ),
  "contract-mints.mjs": lines(
    "Minted 150: the supply is 250",
    "Alice is associated: true",
    "The treasury holds 200, Alice 50",
  ),
  "counter.mjs": /Incremented: 42[^]*count\(\) is 43\nContractRevertError/,
  "debug-market.mjs": new RegExp(
    [
      "Market.buy reverted with NotTheTill\\(caller: Till\\)",
      "at Warehouse.onlyTill \\S+warehouse.sol:17",
      "at Warehouse.deliver \\S+warehouse.sol:31",
      "at Till.checkOut \\S+till.sol:19",
      "at Market.buy \\S+market.sol:15",
      "at HederaTokenService.transferToken\\(token: Gold, from: Warehouse, to: Alice, amount: 5\\): TOKEN_NOT_ASSOCIATED",
      "at Warehouse.deliver \\S+warehouse.sol:32",
      "Gold.Transfer, Warehouse.Delivered\nDelivered 5",
    ].join("[^]*"),
  ),
  "kyc-token.mjs": /KYC_NOT_GRANTED_FOR_TOKEN\nAlice holds 100\nRefused: ACCOUNT_FROZEN[^]*supply is 900/,
  "nft-royalties.mjs": /2 airdrops waiting\nThe fan got 18 ℏ\nThe artist got 2 ℏ/,
};

test.each(readdirSync(`${cwd}/examples`).filter((name) => name.endsWith(".mjs")))("%s runs", async (name) => {
  // Named outright, so that a developer's own .env cannot send an example to a public network.
  const env = { ...process.env, HEDERAS_NETWORK: "embedded" };
  const { stdout } = await promisify(execFile)(process.execPath, [`examples/${name}`], { cwd, env });
  expect(stdout).toMatch(OUTPUTS[name]);
});
