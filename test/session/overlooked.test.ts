import { mkdirSync, writeFileSync } from "node:fs";
import { beforeEach, expect, it, vi } from "vitest";
import { failureOf } from "../support/network";
import { capture, isolate, open, payerOf, setVariables } from "./support";

beforeEach(isolate);

const KEY = "5a".repeat(32);
const TUTORIAL = `OPERATOR_ID=0.0.1234\nOPERATOR_KEY=0x${KEY}\nHEDERA_NETWORK=mainnet\n`;

/** The advice that the warning would give. The warning comes once in a process, and this error each time. */
async function advice() {
  vi.stubEnv("NODE_ENV", "production");
  const error = await failureOf(open());
  expect(error.code).toBe("MISSING_VALUE");
  expect(error.message).not.toContain(KEY.slice(0, 16));
  return error.advice;
}

it("stays on the embedded network beside a tutorial's .env, and warns once, with logging off too", async () => {
  writeFileSync(".env", TUTORIAL);
  const lines = capture("warn");
  capture("error");
  await open({ network: { name: "embedded" } });
  expect(lines).toEqual([]);
  const session = await open({ logger: { enabled: false } });
  await open();
  expect([session.network.name, payerOf(session)]).toEqual(["embedded", "0.0.1001"]);
  expect(lines).toEqual([
    expect.stringContaining(
      "in .env: OPERATOR_ID (use HEDERAS_OPERATOR_ID), OPERATOR_KEY (use HEDERAS_OPERATOR_KEY), " +
        "HEDERA_NETWORK (use HEDERAS_NETWORK=mainnet).",
    ),
  ]);
  expect(lines[0]).not.toContain(KEY);
});

it("warns that a chosen network has no operator, and names the other half of one", async () => {
  writeFileSync(".env", `HEDERAS_NETWORK=testnet\nACCOUNT_ID=0.0.1234\nPRIVATE_KEY=${KEY}\n`);
  const lines = capture("warn");
  expect(payerOf(await open())).toBeUndefined();
  expect(lines).toEqual([
    expect.stringMatching(/no operator is set for testnet[^]*ACCOUNT_ID \(use HEDERAS_OPERATOR_ID\)/),
  ]);
  setVariables({ OPERATOR_ID: "0.0.1234" });
  await expect(open()).rejects.toThrow("PRIVATE_KEY (use HEDERAS_OPERATOR_KEY)");
});

it.each([
  ["MY_ACCOUNT_ID=0.0.1234", "OPERATOR_ID"],
  ['ACCOUNT_ID="0.0.xxxxx"', "OPERATOR_ID"],
  ["HEDERA_OPERATOR_ACCOUNT_ID=<YOUR_ID>", "OPERATOR_ID"],
  ["REACT_APP_MY_ACCOUNT_ID=0.0.1234", "OPERATOR_ID"],
  [`MY_PRIVATE_KEY=302e020100300506032b657004220420${KEY}`, "OPERATOR_KEY"],
  [`HEDERA_PRIVATE_KEY=0x${KEY}`, "OPERATOR_KEY"],
  [`TESTNET_OPERATOR_PRIVATE_KEY=0x${KEY}`, "OPERATOR_KEY"],
  [`OPERATOR_PVKEY=${KEY}`, "OPERATOR_KEY"],
  [`HEDERA_NETWORK=${KEY}`, "NETWORK"],
  ["NETWORK=testnet", "NETWORK=testnet"],
  ["HIERO_NETWORK=local-node", "NETWORK=localnet"],
  ["HEDRAS_NETWORK=testnet", "NETWORK=testnet"],
  ["TENDRIL_NETWORK=testnet", "NETWORK=testnet"],
  ["VITE_HEDERAS_NETWORK=testnet", "NETWORK=testnet"],
  ["NEXT_PUBLIC_HEDERA_NETWORK=Mainnet", "NETWORK=mainnet"],
  ["CHAIN_ID=296", "NETWORK=testnet"],
  ["HEDERA_RPC_URL=https://relay.example/secret-token", "NETWORK"],
  ["TESTNET_ENDPOINT=https://testnet.hashio.io/api", "NETWORK=testnet"],
  ["MIRROR_NODE_URL=https://testnet.mirrornode.hedera.com", "MIRROR_URL"],
])("recognises %s, in .env and in the environment", async (line, replacement) => {
  const [name, value] = line.replaceAll('"', "").split("=");
  writeFileSync(".env", `export ${line} # from a tutorial\r\n`);
  vi.stubEnv(name, value);
  const expected = (place) =>
    `Tendril does not read these variables in ${place}: ${name} (use HEDERAS_${replacement}).`;
  expect((await advice()).split("\n  ")).toEqual([expected("the environment"), expected(".env")]);
});

it("says nothing of variables that are not about Hedera", async () => {
  const lines = [
    `PRIVATE_KEY=0x${KEY}`,
    "RPC_URL=https://sepolia.example",
    "ACCOUNT_ID=123456789012",
    "OPERATOR_ID=7",
    "NETWORK=sepolia",
    "SOLANA_NETWORK=testnet",
    "CHAIN_ID=1",
    "HEADER_KEY=x-api-key",
    "VERSION=0.0.1",
    "HEDERA_NETWORK=",
    "# HEDERA_NETWORK=testnet",
    'BROKEN="',
  ];
  writeFileSync(".env", lines.join("\n"));
  writeFileSync(".env.local", "DATABASE_URL=postgres://db\n");
  mkdirSync("env");
  expect(await advice()).toBeUndefined();
});

it.each([
  [".env.local", /does not read \.env\.local, which sets HEDERAS_NETWORK\. .*HEDERAS_ENV_PATH=\.env\.local/],
  [".env.txt", /does not read \.env\.txt/],
  [".env.example", /does not read \.env\.example.*Copy it to \.env/],
  ["../../.env", /does not read \.\.\/\.\.\/\.env, which sets HEDERAS_NETWORK/],
])("names the file %s, which it does not read", async (path, message) => {
  mkdirSync("packages/app", { recursive: true });
  process.chdir("packages/app");
  writeFileSync(path, Buffer.from("\uFEFFHEDERAS_NETWORK=testnet\r\n", "utf16le"));
  expect(await advice()).toMatch(message);
  writeFileSync(path, TUTORIAL);
  expect(await advice()).toContain("HEDERA_NETWORK (use HEDERAS_NETWORK=mainnet)");
  writeFileSync(path, "HEDERAS_NETWORK=embedded\n");
  expect(await advice()).toBeUndefined();
});

it("passes over a template that was copied, and a file above the repository", async () => {
  writeFileSync(".env", TUTORIAL);
  mkdirSync("repository/.git", { recursive: true });
  process.chdir("repository");
  writeFileSync(".env.example", TUTORIAL);
  writeFileSync(".env", "");
  expect(await advice()).toBeUndefined();
});

it("suggests Tendril's name for a tutorial's name behind its prefix", async () => {
  const lines = capture("warn");
  setVariables({ NETWORK: "embedded", ACCOUNT_ID: "0.0.1234", PRIVATE_KEY: KEY });
  await open();
  expect(lines.map((line) => /mean (\w+)/.exec(line)[1])).toEqual([
    "HEDERAS_OPERATOR_ID",
    "HEDERAS_OPERATOR_KEY",
  ]);
});
