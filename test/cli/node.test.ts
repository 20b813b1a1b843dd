import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import {
  AccountBalanceQuery,
  Client,
  ContractCreateTransaction,
  PrivateKey,
  TransferTransaction,
} from "@hashgraph/sdk";
import { Interface } from "ethers";
import { expect, onTestFinished, test, vi } from "vitest";
import { exposureWarning } from "../../lib/cli/node/output.js";
import { compiled } from "../local/compile.js";
import { tendril } from "./run.js";

const FREE_PORTS = ["grpc", "grpc-web", "mirror-grpc", "mirror-rest"].flatMap((name) => [
  `--${name}-port`,
  "0",
]);

/** Knows of the network only what it prints. */
async function node(...flags: string[]) {
  const run = tendril("node", ...FREE_PORTS, ...flags);
  await run.printed(/^Ready/m);
  const lastWord = (label: string) => new RegExp(`^  ${label} .* (\\S+)$`, "m").exec(run.output.stdout)![1];
  const clientOf = (id: string, key = PrivateKey.fromStringDer(lastWord(id))) => {
    const client = Client.forNetwork(
      { [lastWord("Node 0.0.3 gRPC")]: "0.0.3" },
      { scheduleNetworkUpdate: false },
    );
    onTestFinished(() => client.close());
    return client.setOperator(id, key);
  };
  return { ...run, clientOf, mirror: lastWord("Mirror REST") };
}

const payment = (from: string) =>
  new TransferTransaction().addHbarTransfer(from, -1).addHbarTransfer("0.0.1005", 1);

test("the plain SDK pays with the printed keys, and each transaction gets a line", async () => {
  const { clientOf, printed, output } = await node();
  for (const id of ["0.0.1001", "0.0.1002", "0.0.2"]) {
    const client = clientOf(id);
    const response = await payment(id).execute(client);
    expect(String((await response.getReceipt(client)).status)).toBe("SUCCESS");
    const [line] = await printed(new RegExp(`^.*${response.transactionId}.*\n`, "m"));
    const fee = id === "0.0.2" ? "" : "  fee 0.00083333 HBAR";
    expect(line).toMatch(new RegExp(`^\\d\\d:\\d\\d:\\d\\d  \\S+  cryptoTransfer +SUCCESS${fee}\n$`));
  }
  expect(output.stderr).toBe("");
});

test("a refusal is logged with its reason", async () => {
  const { clientOf, printed, output } = await node();
  await payment("0.0.1003").execute(clientOf("0.0.1001"));
  await expect(
    payment("0.0.1001").execute(clientOf("0.0.1001", PrivateKey.generateED25519())),
  ).rejects.toThrow();
  await new ContractCreateTransaction()
    .setBytecode(Buffer.from(compiled("Counter").bytecode.replace(/^0x/, "") + "d".padStart(64, "0"), "hex"))
    .setGas(1_000_000)
    .execute(clientOf("0.0.1001"));
  await printed(/contractCreateInstance.*\n/);
  expect(output.stdout).toContain("INVALID_SIGNATURE: 0.0.1003 did not sign");
  expect(output.stdout).toContain("INVALID_SIGNATURE at precheck: the payer did not sign");
  expect(output.stdout).toContain("CONTRACT_REVERT_EXECUTED: unlucky");
});

test("a memo cannot steer the terminal or start a line", async () => {
  const { clientOf, printed } = await node();
  await payment("0.0.1001").setTransactionMemo("a\x1b[2J\nb\u009b\u202e").execute(clientOf("0.0.1001"));
  expect((await printed(/memo (.*)\n/))[1]).toBe(String.raw`"a\u001b[2J\nb\u009b\u202e"`);
});

test.skipIf(process.platform === "win32").each([
  ["--quiet", "console.log: a\\u001b\nconsole.log: Stopped.\n"],
  ["--no-console-log", ""],
])("with %s, a contract's lines are %j", async (flag, expected) => {
  const { mirror, child, printed, output } = await node(flag);
  const data = new Interface(["function log(string)"]).encodeFunctionData("log", ["a\x1b\nStopped."]);
  const response = await fetch(`${mirror}/api/v1/contracts/call`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ to: "0x000000000000000000636F6e736F6c652e6c6f67", data }),
  });
  expect(await response.json()).toEqual({ result: "0x" });
  child.kill();
  await printed(/^Stopped\.\n/m);
  expect(output.stdout.split("Ctrl-C to stop.\n")[1]).toBe(`${expected}Stopped.\n`);
});

test("flags reach the network", async () => {
  const { clientOf, mirror, child, ended } = await node(
    "--nodes",
    "2",
    "--strict",
    "--quiet",
    "--host",
    "localhost",
  );
  expect(await (await fetch(`${mirror}/api/v1/network/nodes`)).json()).toMatchObject({
    nodes: [{ node_account_id: "0.0.3" }, { node_account_id: "0.0.4" }],
  });
  const client = clientOf("0.0.1001");
  await payment("0.0.1001").execute(client);
  await expect(
    new AccountBalanceQuery().setAccountId("0.0.2").setMaxAttempts(1).execute(client),
  ).rejects.toThrow("BUSY");
  child.kill();
  const { stdout, stderr } = await ended;
  expect(stdout).toContain("Node 0.0.4 gRPC-web");
  expect(stdout).not.toContain("cryptoTransfer");
  expect(stderr).toBe("");
});

// Windows has no signals to send: `kill` there ends a process outright.
test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"] as const)(
  "%s stops it cleanly, with a client connected and a transaction waiting",
  async (signal) => {
    const { clientOf, child, ended } = await node("--consensus-delay-ms", "60000");
    await payment("0.0.1001").execute(clientOf("0.0.1001"));
    child.kill(signal);
    expect(await ended).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/stop\.\nStopped\.\n$/),
      stderr: "",
    });
  },
);

test.each([
  [["--stritc"], "unknown option '--stritc' (Did you mean --strict?)"],
  [["--nodes", "two"], "option '--nodes <count>' argument 'two' is invalid. It must be a whole number."],
  [["--grpc-port", "70000"], "--grpc-port must be a whole number from 0 to 65535, not 70000."],
  [["--block-time-ms", "60001"], "--block-time-ms must be a whole number from 0 to 60000, not 60001."],
  [["--host", "::1"], '--host must be an IPv4 address or "localhost", not "::1".'],
])("%j is refused in one line", async (flags, message) => {
  const { ended } = tendril("node", ...FREE_PORTS, ...flags);
  expect(await ended).toEqual({ status: 1, stdout: "", stderr: `error: ${message}\n` });
});

test("a taken port is refused in one line that names its flag", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address() as AddressInfo;
  expect(await tendril("node", ...FREE_PORTS, "--mirror-rest-port", String(port)).ended).toEqual({
    status: 1,
    stdout: "",
    stderr: `error: Port ${port} is already in use. Choose another with --mirror-rest-port, or 0 for a free one.\n`,
  });
});

// Not through the command, since no test may listen beyond loopback.
test("only a host beyond loopback gets a warning", () => {
  expect(["127.0.0.1", "127.1.2.3", "localhost"].flatMap((host) => exposureWarning(host) ?? [])).toEqual([]);
  expect(exposureWarning("0.0.0.0")).toContain("0.0.0.0 is not loopback");
});

test("it goes on without the SDK's port 8545 where that is taken, unless a flag asked for the port", async () => {
  // Whether this server or another program has the port, the command cannot get it.
  const squatter = createServer().listen(8545, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening").catch(() => undefined);
  const [{ output }, asked] = await Promise.all([
    node("--mirror-rest-java-port", "0"),
    tendril("node", ...FREE_PORTS, "--mirror-web3-port", "8545").ended,
  ]);
  expect(output.stdout).toContain("Port 8545 is already in use. The SDK sends mirror contract calls there");
  expect(output.stdout).not.toContain("Mirror contract calls");
  const [, origin] = /Mirror fee estimates +(\S+)/.exec(output.stdout)!;
  expect((await fetch(`${origin}/api/v1/network/registered-nodes`)).status).toBe(200);
  expect(asked).toMatchObject({ status: 1, stderr: expect.stringContaining("with --mirror-web3-port") });
});

test("a port of none is not opened, and not missed", async () => {
  const { output } = await node("--mirror-web3-port", "none", "--mirror-rest-java-port", "none");
  expect(output.stdout).not.toMatch(/contract calls|fee estimates/);
});

test("0.0.2 takes its key from TENDRIL_ADMIN_KEY or --admin-key, and no output shows it", async () => {
  const [fromVariable, fromFlag] = [PrivateKey.generateECDSA(), PrivateKey.generateED25519()];
  const start = async (key: PrivateKey, ...flags: string[]) => {
    const { clientOf, output } = await node(...flags);
    await payment("0.0.2").execute(clientOf("0.0.2", key));
    expect(output.stdout + output.stderr).not.toContain(key.toStringRaw());
    return /^ {2}0\.0\.2 +(.*)$/m.exec(output.stdout)![1];
  };
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("TENDRIL_ADMIN_KEY", fromVariable.toStringDer());
  const started = [start(fromVariable), start(fromFlag, "--admin-key", fromFlag.toStringRaw())];
  vi.stubEnv("TENDRIL_ADMIN_KEY", fromVariable.toStringRaw().slice(1));
  const refused = tendril("node", ...FREE_PORTS).ended;
  expect(await Promise.all(started)).toEqual(["(your ECDSA key)", "(your ED25519 key)"]);
  expect((await refused).stderr).toMatch(
    /^error: --admin-key \(or TENDRIL_ADMIN_KEY\) must be .* digits\.\n$/,
  );
});

test("its help gives the usual ports and an example", async () => {
  const { status, stdout } = await tendril("node", "--help").ended;
  expect(status).toBe(0);
  expect(stdout).toMatch(/50211[^]*8080[^]*5600[^]*5551[^]*Examples:\n {2}tendril node\n/);
});

test("--allow-origin keeps other pages out", async () => {
  const origins = ["http://localhost:5173", "https://app.example", "https://other.example"];
  const statuses = async (...allowed: string[]) => {
    const { mirror } = await node(...allowed.flatMap((origin) => ["--allow-origin", origin]));
    const ask = (origin) => fetch(`${mirror}/api/v1/accounts/0.0.2`, { headers: origin && { origin } });
    return Promise.all([...origins, undefined].map(async (origin) => (await ask(origin)).status));
  };
  const [two, none, bad] = await Promise.all([
    statuses(origins[0], origins[1]),
    statuses("none"),
    tendril("node", "--allow-origin", "*").ended,
  ]);
  expect(two).toEqual([200, 200, 403, 200]);
  expect(none).toEqual([403, 403, 403, 200]);
  expect(bad).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: --allow-origin must be/) });
});
