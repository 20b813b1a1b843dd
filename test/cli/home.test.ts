import { cpSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PrivateKey } from "@hashgraph/sdk";
import { expect, test } from "vitest";
import { startNetwork } from "../support/network.js";
import { nodeProxy } from "../support/proxies.js";
import { balanceOn, onLedger, preloading, project } from "./home.js";
import { COMMAND } from "./run.js";

test("with nothing configured, ten creates at once lose no account", { timeout: 180_000 }, async () => {
  const { json, home, files, keyFiles } = project();
  const created = await Promise.all(
    Array.from({ length: 10 }, (_, at) => json(`account create --name user${at} --balance ${at + 1}`)),
  );
  const { accounts } = await json("account list");
  expect(accounts).toHaveLength(10);
  expect(files()[".gitignore"]).toBe("*\n");
  expect(keyFiles().map((path) => statSync(join(home, path)).mode & 0o777)).toEqual(Array(10).fill(0o600));

  const network = await startNetwork({ state: join(home, "networks/embedded/ledger.jsonl") });
  const held = keyFiles().map((path) =>
    PrivateKey.fromStringDer(JSON.parse(files()[path]).data.privateKey).publicKey.toStringRaw(),
  );
  for (const [at, { accountId, name }] of created.entries()) {
    const { balance, key } = await onLedger(network, accountId);
    expect(balance.balance).toBe((at + 1) * 1e8);
    expect(held).toContain(key.key);
    expect(accounts).toContainEqual(expect.objectContaining({ name, accountId, publicKey: key.key }));
  }
});

test.each(["mirror", "node"])(
  "a create that is killed once it is sent is recovered from the %s",
  async (source) => {
    const network = await startNetwork();
    const endpoints = {
      ...network.env,
      ...(source === "node" && { HEDERAS_NETWORK: "customnet", HEDERAS_MIRROR_URL: "" }),
    };
    const { start, run, json, keyFiles } = project(endpoints);
    let keysWhenSent;
    const proxy = await nodeProxy(network.endpoints.grpc, async ({ method, forward }) => {
      if (method !== "createAccount") return forward();
      keysWhenSent = keyFiles();
      await forward();
      creating.child.kill("SIGKILL");
      return "stall";
    });
    const creating = start("account create -n alice -b 7 -a 4", { HEDERAS_NODES: `${proxy.address}#3` });
    expect((await creating.ended).status).toBe(null);
    expect(keysWhenSent).toHaveLength(1);

    const { stderr, stdout } = await run("hbar transfer -a 2 -f alice -t 0.0.1002 -F json");
    expect(stderr).toMatch(/^note: Recovered.*\n$/);
    const { fromAccountId } = JSON.parse(stdout);
    expect(await balanceOn(network, fromAccountId)).toBe(5e8);
    expect(await json("account view -a alice")).toMatchObject({
      accountId: fromAccountId,
      balance: "500000000",
      maxAutoAssociations: 4,
    });
  },
);

test("a create that was never heard of holds its name until it has expired, and its key for good", async () => {
  const network = await startNetwork();
  const { start, run, keyFiles, names } = project(network.env);
  const proxy = await nodeProxy(network.endpoints.grpc, () => (creating.child.kill("SIGKILL"), "stall"));
  const creating = start("account create -n alice -b 7", { HEDERAS_NODES: `${proxy.address}#3` });
  await creating.ended;
  expect((await run("account create -n alice")).stderr).toMatch(/not known yet.*\n.*being created/);
  const later = { NODE_OPTIONS: "--import=data:text/javascript,Date.now=(now=>()=>now()+2e5)(Date.now)" };
  expect((await run("account list", later)).stderr).toMatch(/has expired.*--key kr_/);
  expect(keyFiles()).toHaveLength(1);
  expect(await names()).toEqual([]);
});

test("on the embedded network, names follow the saved ledger through kills", async () => {
  const { run, json, names, keyFiles } = project();
  await json("account create -n first");
  const kill = (name, DIE) => run(`account create -n ${name} -b 3`, { ...preloading("die-at-save"), DIE });
  expect((await kill("unsaved", "before")).status).toBe(null);
  expect(await names()).toEqual(["first"]);
  expect((await kill("saved", "after")).status).toBe(null);
  await json("hbar transfer -a 3 -f saved -t first");
  expect(await json("account balance -a first")).toMatchObject({ hbarBalance: "300000000" });
  expect(keyFiles()).toHaveLength(2);
});

test("a home of format version 1 opens, and a newer or damaged file is left alone", async () => {
  const { cwd, json, refuses } = project({ TENDRIL_HOME: "elsewhere", TENDRIL_PASSPHRASE: "fixture" });
  const home = join(cwd, "elsewhere");
  cpSync(new URL("fixtures/home-1", import.meta.url), home, { recursive: true });
  // Under its own name, it would keep the fixture out of git.
  renameSync(join(home, "gitignore"), join(home, ".gitignore"));
  const { transactions } = await json("batch execute -n later");
  expect(transactions[0].transactionId).toMatch(/^0\.0\.1011@/);
  const [vault, { accounts }] = await Promise.all([
    json("account view -a vault"),
    json("account list --private"),
  ]);
  expect(vault).toMatchObject({ accountId: "0.0.1012", balance: "300000000", type: "ed25519" });
  expect(accounts.map(({ name }) => name)).toEqual(["alice", "vault", "carol"]);
  expect(statSync(join(home, "keys", `${accounts[1].keyRefId}.json`)).mode & 0o777).toBe(0o600);
  await json("account delete -a alice -t vault --payer carol");
  const config = join(home, "config.json");
  writeFileSync(config, `\uFEFF${readFileSync(config, "utf8").replaceAll("\n", "\r\n")}`, "utf16le");
  expect(await json("config get operator")).toMatchObject({ value: "0.0.1001" });

  const path = join(home, "networks/embedded/accounts.json");
  const newer = readFileSync(path, "utf8").replace('"version": 1', '"version": 2');
  for (const [text, cause] of [
    [newer, /Upgrade Tendril/],
    ["{", /damaged/],
    [Buffer.from(newer.replace("vault", "café"), "latin1"), /not UTF-8/],
  ] as const) {
    writeFileSync(path, text);
    await refuses("account create -n dave", cause);
    expect(readFileSync(path)).toEqual(Buffer.from(text));
  }
});

test("the flag, then the environment, then the config choose the network, and mainnet's keys are encrypted", async () => {
  const { cwd, json, files, keyFiles, refuses } = project({
    ...preloading("offline"),
    TENDRIL_PASSPHRASE: "pass",
  });
  await json("config set default_network mainnet");
  const key = PrivateKey.generateED25519();
  await json(`batch create -n b --key ${key.toStringDer()}`);
  expect(JSON.parse(files()[keyFiles()[0]]).data).toHaveProperty("encrypted.ciphertext");
  expect(JSON.stringify(files())).not.toContain(key.toStringRaw());

  writeFileSync(join(cwd, ".env"), "HEDERAS_NETWORK=localnet\n");
  const [fromFile, fromFlag, elsewhere] = await Promise.all([
    json("config get"),
    json("config get --network mainnet"),
    json("batch list"),
    refuses("account list --network moon", /--network must be/),
  ]);
  expect(fromFile).toEqual({
    default_network: "localnet",
    default_key_manager: "local",
    operator: "0.0.1001",
  });
  expect(fromFlag).toEqual({
    default_network: "mainnet",
    default_key_manager: "local_encrypted",
    operator: null,
  });
  expect(elsewhere.batches).toEqual([]);
  await json("config set -o default_key_manager -v local_encrypted");
  expect(await json("config get default_key_manager")).toMatchObject({ value: "local_encrypted" });
});

test("every command's help has an example, and none loads the SDK", async () => {
  const { run, files } = project(preloading("no-sdk"), COMMAND);
  async function visit(command: string): Promise<string[]> {
    const { status, stdout } = await run(`${command} --help`);
    expect(status, command).toBe(0);
    expect(stdout, command).toMatch(new RegExp(`Examples?:\n(?:.*\n)*? +tendril${command}\\s`));
    const listed = /^Commands:\n((?: .*\n)+)/m.exec(stdout)?.[1].match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    return [command, ...(await Promise.all(listed.map((name) => visit(`${command} ${name}`)))).flat()];
  }
  expect(await visit("")).toEqual(
    expect.arrayContaining([" account clear", " hbar transfer", " config set"]),
  );
  expect((await run("account list")).stderr).toContain("The SDK was loaded");
  expect(files()).toEqual({});
});
