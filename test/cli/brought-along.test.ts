import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PrivateKey } from "@hashgraph/sdk";
import { Wallet } from "ethers";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, expect, test } from "vitest";
import { sessionOn } from "../support/network.js";
import { project } from "./home.js";

const network = await LocalNetwork.start();
afterAll(() => network.stop());
const session = await sessionOn(network);
const [first, second] = network.accounts;

test("warns of a tutorial's .env, unless the network is chosen", async () => {
  const { cwd, run, refuses } = project();
  const key = PrivateKey.generateECDSA().toStringRaw();
  writeFileSync(join(cwd, ".env"), `OPERATOR_ID=0.0.1234\nOPERATOR_KEY=${key}\nNETWORK=testnet\n`);
  const [assumed, chosen] = await Promise.all([run("config get"), run("config get --network embedded")]);
  expect(assumed.stdout).toMatch(/default_network\s+embedded/);
  expect(assumed.stderr).toMatch(
    /^warning: No network is set.*NETWORK \(use HEDERAS_NETWORK=testnet\).*--network.*\n$/,
  );
  expect(assumed.stderr).not.toContain(key);
  expect(chosen.stderr).toBe("");
  const { nodes, mirrorUrl } = network.params.network;
  const endpoints = { HEDERAS_NETWORK: "customnet", HEDERAS_NODES: nodes, HEDERAS_MIRROR_URL: mirrorUrl };
  await refuses("account create", /no operator.*OPERATOR_KEY \(use HEDERAS_OPERATOR_KEY\)/, endpoints);
});

test("takes an account by its address, with MetaMask's phrase or the Hiero CLI's key", async () => {
  const { json, refuses } = project({
    ...network.env,
    HEDERAS_OPERATOR_ID: second.evmAddress,
    HEDERAS_OPERATOR_KEY: second.privateKey,
  });
  const { address, mnemonic, privateKey } = Wallet.createRandom();
  const importing = `account import --id ${address.slice(2)} --key "${mnemonic.phrase}"`;
  await refuses(importing, /No account has the address/);
  await (await session.getLiveAccount(first)).transferHbar({ to: address, amount: 5 });
  const { account: id } = await session.mirror.get(`/accounts/${address}`);
  const transfer = `hbar transfer --to ${first.id} --amount 1`;
  const paid = await json(`${transfer} --payer ${address}:ecdsa:private:${privateKey}`);
  expect(paid.transactionId).toMatch(`${id}@`);
  expect((await json(transfer)).transactionId).toMatch(`${second.id}@`);
  expect(await json(importing)).toMatchObject({ accountId: id, evmAddress: address.toLowerCase() });
});

test("never repeats a misplaced phrase or PEM text", async () => {
  const { run, refuses } = project(network.env);
  const { phrase } = Wallet.createRandom().mnemonic;
  const body = Buffer.from(first.privateKey, "hex").toString("base64");
  const pem = `-----BEGIN PRIVATE KEY-----\n${body}\n-----END PRIVATE KEY-----\n`;
  const lines = [`account list --format "${phrase}"`, `account list "${pem}"`];
  for (const { status, stderr } of await Promise.all(lines.map((line) => run(line)))) {
    expect([status, stderr]).toEqual([1, expect.stringContaining("[hidden]")]);
    expect(stderr).not.toMatch(phrase.slice(0, 20));
    expect(stderr).not.toContain(body.slice(30));
  }
  await refuses(
    `account import --id ${first.id} --key ./operator.pem`,
    /--key looks like the path of a file/,
  );
});
