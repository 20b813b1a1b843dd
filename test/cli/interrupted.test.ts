import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { TransferTransaction } from "@hashgraph/sdk";
import { expect, test } from "vitest";
import { sessionOn } from "../support/network.js";
import { nodeProxy } from "../support/proxies.js";
import { BUNDLED_COMMAND } from "./bundled.js";
import { balanceOn, onLedger, preloading } from "./home.js";
import { till, tillProject, watchedNetwork } from "./till.js";

const MOMENTS = ["before sending", "after sending", "after consensus"] as const;
const TRANSFER = "hbar transfer -a 5 -t 0.0.1002";
const FUNDS = 1e14;

/** A project behind a proxy, which can interrupt a command at the transaction with a gRPC method. */
async function interruptible(variables = {}) {
  const { network, handled } = await watchedNetwork({ consensusDelayMs: 20 });
  const proxy = await nodeProxy(network.endpoints.grpc);
  const cli = tillProject({ ...network.env, HEDERAS_NODES: `${proxy.address}#3`, ...variables });
  const passOn = proxy.intercept;

  async function interrupt(line: string, at: string, moment: (typeof MOMENTS)[number], signal = "SIGKILL") {
    const { child, ended } = cli.start(line);
    proxy.intercept = async ({ method, forward }) => {
      if (method !== at) return forward();
      proxy.intercept = passOn;
      if (moment === "after consensus") {
        const before = handled.length;
        await forward();
        await expect.poll(() => handled.length).toBeGreaterThan(before);
      } else if (moment === "after sending") {
        // It is on its way until the worst moment: just after the repeat has looked for it, and has sent its own.
        proxy.intercept = async (next) => {
          if (next.method === at) await ((proxy.intercept = passOn), forward());
          return next.forward();
        };
      }
      child.kill(signal as NodeJS.Signals);
      return "stall";
    };
    const result = await ended;
    expect(child.signalCode, result.stderr).toBe(signal);
    return result;
  }

  const paid = async () => ((await balanceOn(network, "0.0.1002")) - FUNDS) / 1e8;
  return { ...cli, network, handled, interrupt, paid };
}

const COMMANDS = [
  {
    line: TRANSFER,
    method: "cryptoTransfer",
    check: async ({ paid }) => expect(await paid()).toBe(5),
  },
  {
    line: "account create -b 7",
    method: "createAccount",
    type: "cryptoCreateAccount",
    async check({ network, keyFiles, files }, { accountId, publicKey }) {
      expect(await onLedger(network, accountId)).toMatchObject({ key: { key: publicKey } });
      expect(keyFiles().map((path) => JSON.parse(files()[path]).data.publicKey)).toEqual([publicKey]);
    },
  },
  {
    line: "account update -a 0.0.1001 --key-type ed25519",
    method: "updateAccount",
    type: "cryptoUpdateAccount",
    async check({ network, keyFiles, files }, { publicKey }) {
      expect(await onLedger(network, "0.0.1001")).toMatchObject({ key: { key: publicKey } });
      expect(keyFiles().map((path) => JSON.parse(files()[path]).data.publicKey)).toEqual([publicKey]);
    },
  },
  {
    before: ["account create -n alice -b 3"],
    line: "account delete -a alice -t 0.0.1002",
    method: "cryptoDelete",
    check: async ({ paid }, { deletedAccount }) =>
      expect([await paid(), deletedAccount.name]).toEqual([3, "alice"]),
  },
  {
    before: ["batch create -n rent", `${TRANSFER} -B rent`],
    line: "batch execute -n rent",
    method: "atomicBatch",
    check: async ({ paid }) => expect(await paid()).toBe(5),
  },
  {
    line: "deploy Till.json -a 2 --replace",
    method: "createContract",
    type: "contractCreateInstance",
    async check({ files }, { contractId, events }) {
      expect(JSON.parse(files()["networks/localnet/contracts.json"]).data.Till).toMatchObject({ contractId });
      expect(events).toEqual([{ name: "Paid", payload: { count: "0" } }]);
    },
  },
  {
    prepare: async ({ network }) => (await sessionOn(network)).upload(till),
    line: "call 0.0.1011 pay -a 2 --abi Till.json",
    method: "contractCallMethod",
    type: "contractCall",
    check: (_, called) =>
      expect(called).toMatchObject({ result: "1", events: [{ payload: { count: "1" } }] }),
  },
];

test.each(COMMANDS)(
  "$line has run once after a kill at any moment and a repeat",
  async ({ before = [], prepare, line, method, type = method, check }) => {
    const killAndRepeat = async (moment) => {
      const cli = await interruptible();
      await prepare?.(cli);
      for (const earlier of before) await cli.json(earlier);
      await cli.interrupt(line, method, moment);
      const result = await cli.json(line);
      await check(cli, result);
      const runs = cli.handled.filter((report) => report.type === type);
      expect(runs, moment).toMatchObject([
        { status: "SUCCESS", id: result.transactionId ?? expect.any(String) },
      ]);
      expect(JSON.parse(cli.files()["networks/localnet/pending.json"]).data).toEqual({});
    };
    await Promise.all(MOMENTS.map(killAndRepeat));
  },
);

test("Ctrl-C says what was sent, and only one repeat is swallowed, however it is spelt and whatever ran between", async () => {
  const { interrupt, json, paid, handled } = await interruptible();
  const { stderr } = await interrupt(TRANSFER, "cryptoTransfer", "after consensus", "SIGINT");
  const { id } = handled[0];
  expect(stderr).toContain(`Interrupted. The transaction ${id} was sent`);
  await json("hbar transfer -a 1 -t 0.0.1002");
  const repeats = await Promise.all([
    json("hbar transfer --to 0.0.1002 --from 0.0.1001 --amount 500000000t"),
    json("hbar transfer --amount 5.0 --to 0.0.1002"),
  ]);
  expect(repeats.filter(({ transactionId }) => transactionId === id)).toHaveLength(1);
  expect(await paid()).toBe(11);
});

test("a repeat reports a failure at consensus once, and does not pay for it again", async () => {
  const { network, interrupt, run, refuses, handled } = await interruptible();
  const { id } = await (await sessionOn(network)).upload(till);
  const line = `call ${id} refuse --gas 100000 --abi Till.json`;
  const calls = () => handled.filter(({ type }) => type === "contractCall");
  await interrupt(line, "contractCallMethod", "after consensus");
  const { stderr, status } = await run(line);
  expect([status, calls().length]).toEqual([1, 1]);
  expect(stderr).toContain(`${calls()[0].id} failed with CONTRACT_REVERT_EXECUTED. Nothing more was sent`);
  await refuses(line, /closed/);
  expect(calls()).toHaveLength(2);
});

test("a transaction that expired unsent is sent anew, unless no mirror can say that it never ran", async () => {
  const noMirror = { HEDERAS_NETWORK: "customnet", HEDERAS_MIRROR_URL: "" };
  const repeatAfter = async (seconds, variables?) => {
    const { home, files, interrupt, run, paid } = await interruptible(variables);
    await interrupt(TRANSFER, "cryptoTransfer", "before sending");
    const [path, note] = Object.entries(files()).find(([name]) => name.endsWith("pending.json"))!;
    writeFileSync(join(home, path), note.replace(/(?<="sentAt": )\d+/, String(Date.now() - seconds * 1000)));
    const { status, stderr } = await run(TRANSFER);
    return { status, stderr, paid: await paid() };
  };
  expect(
    await Promise.all([
      repeatAfter(200),
      repeatAfter(140, noMirror),
      repeatAfter(200, noMirror),
      repeatAfter(200, { HEDERAS_NETWORK: "customnet" }),
    ]),
  ).toMatchObject([
    { status: 0, paid: 5 },
    { status: 0, paid: 5 },
    {
      status: 1,
      paid: 0,
      stderr: expect.stringContaining("may have run, and the network no longer remembers"),
    },
    // This mirror shows nothing later, so it may have stalled.
    { status: 1, paid: 0 },
  ]);
});

test("a transfer that version 1 noted is not paid again", async () => {
  const { network, home, json, refuses, paid, handled } = await interruptible();
  await (
    await sessionOn(network)
  ).execute(new TransferTransaction().addHbarTransfer("0.0.1001", -5).addHbarTransfer("0.0.1002", 5));
  const { id } = handled.at(-1);
  const steps = [{ kind: "transfer", to: { id: "0.0.1002" }, tinybars: "500000000" }];
  const data = { [id]: { steps, transactionIds: [id], sentAt: Date.now(), newKeys: [] } };
  mkdirSync(join(home, "networks/localnet"), { recursive: true });
  const file = JSON.stringify({ format: "hedera-tendril-pending", version: 1, data });
  const path = join(home, "networks/localnet/pending.json");
  writeFileSync(path, file.replace(/(?<="sentAt":)\d+/, '"N/A"'));
  await refuses(TRANSFER, /pending.json is damaged/);
  writeFileSync(path, file);
  expect(await json(TRANSFER)).toMatchObject({ transactionId: id });
  expect(await paid()).toBe(5);
});

test("on the embedded network, a deploy and a call run once through a kill on either side of the save", async () => {
  const { run, json } = tillProject();
  await json("batch create -n unused");
  const kill = async (line, DIE) =>
    expect((await run(line, { ...preloading("die-at-save"), DIE })).status).toBe(null);
  await kill("deploy Till.json", "after");
  expect(await json("deploy Till.json")).toMatchObject({ contractId: "0.0.1011" });
  for (const [DIE, result] of [
    ["before", "1"],
    ["after", "2"],
  ]) {
    await kill("call Till pay", DIE);
    expect(await json("call Till pay")).toMatchObject({ result });
  }
});

test.runIf(process.platform === "linux")(
  "output that cannot be written is no reason to pay again",
  async () => {
    const { network, cwd, json, paid, handled } = await interruptible();
    const child = spawn(process.execPath, [BUNDLED_COMMAND, ...TRANSFER.split(" ")], {
      cwd,
      env: network.env,
      stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
    });
    const [stderr, [status]] = await Promise.all([text(child.stderr!), once(child, "close")]);
    const { id } = handled[0];
    expect(status).toBe(1);
    expect(stderr).toContain(
      `error: The output cannot be written (ENOSPC). The transaction ${id} succeeded.`,
    );
    expect(await json(TRANSFER)).toMatchObject({ transactionId: id });
    expect(await paid()).toBe(5);
  },
);

test("a home that is read-only or full is named before anything is sent, and a success is never hidden", async () => {
  const { refuses, json, handled } = await interruptible();
  const disk = (DISK_ERROR, DISK_PATHS, DISK_TEXT = "") => ({
    ...preloading("failing-disk"),
    DISK_ERROR,
    DISK_PATHS,
    DISK_TEXT,
  });
  await Promise.all([
    refuses(TRANSFER, /The home .* is read-only \(EROFS\)\.\n/, disk("EROFS", "tendril")),
    refuses("deploy Till.json", /The home .* is full \(ENOSPC\)\.\n/, disk("ENOSPC", "tendril", ".")),
  ]);
  expect(handled).toEqual([]);
  await refuses(
    "deploy Till.json",
    /is full.*deploy of Till \(transaction .*\) succeeded/,
    disk("ENOSPC", "contracts"),
  );
  expect(await json("deploy Till.json")).toMatchObject({ transactionId: handled[0].id });
});

const canMount = spawnSync("unshare", ["-Umr", "true"]).status === 0;

test.runIf(canMount)("a home on a disk that is mounted read-only is named as such", () => {
  const script = 'mkdir disk && mount -t tmpfs -o ro none disk && TENDRIL_HOME=disk/home exec "$@"';
  const command = [process.execPath, BUNDLED_COMMAND, ...TRANSFER.split(" ")];
  const options = { cwd: tillProject().cwd, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync("unshare", ["-Umr", "sh", "-c", script, "sh", ...command], options);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: The home .* is read-only \(EROFS\)\.\n$/),
  ]);
});
