import { execFile } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import {
  AccountBalanceQuery,
  AccountId,
  ContractFunctionParameters,
  PrivateKey,
  TransferTransaction,
} from "@hashgraph/sdk";
import { id as keccakOfText } from "ethers";
import { LocalNetwork, type LocalNetworkOptions, type TransactionReport } from "hedera-tendril/local";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Bench, HBAR, mirrorId, tinybars } from "./support.js";

async function started(options?: LocalNetworkOptions) {
  const bench = await new Bench().start(options);
  onTestFinished(() => bench.stop());
  return bench;
}

const portOf = (endpoint: string) => Number(endpoint.split(":").pop());
const payment = () =>
  new TransferTransaction().addHbarTransfer("0.0.1001", -1).addHbarTransfer("0.0.1005", 1);

describe("starting and stopping", () => {
  it("has the same funded accounts every time, on networks that share nothing", async () => {
    const [one, other] = [await started(), await started()];
    const { accounts, params, env, endpoints } = one.network;
    expect(accounts).toEqual(other.network.accounts);
    const keys = accounts.map(({ privateKey }) => PrivateKey.fromString(privateKey));
    const derived = accounts.map((_, index) => keccakOfText(`tendril development account ${index}`).slice(2));
    expect(keys.map((key) => key.toStringRaw())).toEqual(derived);
    expect(accounts[1].evmAddress).toBe(`0x${keys[1].publicKey.toEvmAddress()}`);
    expect(params.network).toEqual({
      name: "localnet",
      nodes: `${endpoints.grpc}#3`,
      webNodes: `${endpoints.grpcWeb}#3`,
      mirrorUrl: endpoints.mirrorRest,
    });
    expect(env).toMatchObject({ HEDERAS_NODES: params.network.nodes, HEDERAS_OPERATOR_ID: "0.0.1001" });

    await one.status(payment());
    expect([await one.balance("0.0.1005"), await other.balance("0.0.1005")]).toEqual([
      1_000_001n * HBAR,
      1_000_000n * HBAR,
    ]);
  });

  it("frees its ports on stop, and names a taken port while keeping no other", async () => {
    const bench = await started();
    expect((await bench.mirror("network/fees")).status).toBe(200);
    await bench.stop();
    await expect(bench.mirror("network/fees")).rejects.toThrow("fetch failed");
    await bench.network.stop();

    const squatter = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void squatter.close());
    await once(squatter, "listening");
    const taken = (squatter.address() as AddressInfo).port;
    const grpc = portOf(bench.network.endpoints.grpc);
    await expect(LocalNetwork.start({ ports: { grpc, mirrorRest: taken } })).rejects.toMatchObject({
      name: "ConfigurationError",
      message: expect.stringContaining(`Port ${taken} is already in use`),
    });
    expect(await (await started({ ports: { grpc } })).status(payment())).toBe("SUCCESS");
  });

  it.each([
    [{ state: 7 }, "state must be"],
    [{ ports: { rest: 1 } }, '"rest"'],
    [{ ports: { grpc: 70_000 } }, "ports.grpc"],
    [{ nodes: 0 }, "nodes"],
    [{ mirrorLagMs: "3" }, "mirrorLagMs"],
    [{ strict: 1 }, "strict"],
    [{ host: "127.0.0.256" }, "host"],
    [{ onTransaction: true }, "onTransaction"],
  ])("refuses %j by name", async (options, name) => {
    const expected = { name: "ConfigurationError", message: expect.stringContaining(name) };
    await expect(LocalNetwork.start(options as LocalNetworkOptions)).rejects.toMatchObject(expected);
  });

  it.each(["idle", "keepAlive"])("lets a process end by itself (%s)", async (mode) => {
    const script = fileURLToPath(new URL("child/main.mjs", import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, [script, mode], { timeout: 50_000 });
    expect(stdout.trim()).toBe(mode === "idle" ? "served" : "served\nstill running");
  });
});

describe("onTransaction", () => {
  it("is told of successes, failures and precheck refusals, each with its reason", async () => {
    const reports: TransactionReport[] = [];
    const bench = await started({ host: "localhost", onTransaction: (report) => reports.push(report) });
    const paid = payment().setTransactionMemo("rent");
    await bench.status(paid);
    await bench.status(
      new TransferTransaction().addHbarTransfer("0.0.1005", -1).addHbarTransfer("0.0.1001", 1),
    );
    await expect(
      payment().execute(bench.clientWith("0.0.1001", PrivateKey.generateED25519())),
    ).rejects.toThrow();
    expect(reports).toMatchObject([
      {
        id: String(paid.transactionId),
        type: "cryptoTransfer",
        memo: "rent",
        status: "SUCCESS",
        fee: 83_333n,
      },
      { status: "INVALID_SIGNATURE", reachedConsensus: true, reason: "0.0.1005 did not sign" },
      { status: "INVALID_SIGNATURE", reachedConsensus: false, reason: "the payer did not sign", fee: 0n },
    ]);
  });

  it("changes no answer by throwing", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => undefined);
    onTestFinished(() => logged.mockRestore());
    const fault = new Error("the listener's own");
    const bench = await started({
      onTransaction() {
        throw fault;
      },
    });
    expect(await bench.status(payment())).toBe("SUCCESS");
    expect(logged).toHaveBeenCalledWith(expect.stringContaining("onTransaction"), fault);
  });
});

describe("behaving like a real network", () => {
  it("serves one ledger through several nodes", async () => {
    const bench = await started({ nodes: 3 });
    for (const node of [3, 4, 5]) {
      const { transactionId } = await bench.record(payment().setNodeAccountIds([new AccountId(node)]));
      const { json } = await bench.mirror(`transactions/${mirrorId(transactionId)}`);
      expect(json.transactions[0].node).toBe(`0.0.${node}`);
    }
    expect(await bench.balance("0.0.1005")).toBe(1_000_003n * HBAR);
  });

  it("applies nothing before the consensus delay is over", async () => {
    const slow = await started({ consensusDelayMs: 60_000 });
    const { transactionId } = await payment().execute(slow.client);
    expect(tinybars((await slow.accountInfo("0.0.1005")).balance)).toBe(1_000_000n * HBAR);
    expect((await slow.mirror(`transactions/${mirrorId(transactionId)}`)).status).toBe(404);
    expect(await (await started({ consensusDelayMs: 50 })).status(payment())).toBe("SUCCESS");
  });

  it("answers every mirror route from the past", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const wait = (ms: number) => vi.setSystemTime(Date.now() + ms);
    const bench = await started({ mirrorLagMs: 3000 });
    const counter = await bench.deploy("Counter", (flow) =>
      flow.setConstructorParameters(new ContractFunctionParameters().addUint256(1)),
    );
    expect((await bench.mirror(`contracts/${counter.id}`)).status).toBe(404);
    expect((await counter.mirrorCall("count")).json.result).toBe("0x");

    wait(3000);
    const { record } = await counter.send("increment");
    const seen = async () => [
      await counter.read("count"),
      (await bench.mirror(`transactions/${mirrorId(record.transactionId)}`)).status,
    ];
    wait(2999);
    expect(await seen()).toEqual([1n, 404]);
    wait(1);
    expect(await seen()).toEqual([2n, 200]);
  });

  it("warns once about AccountBalanceQuery, and refuses it when strict", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const query = ({ client }: Bench) =>
      new AccountBalanceQuery().setAccountId("0.0.1005").setMaxAttempts(1).execute(client);
    const lenient = await started();
    await query(lenient);
    expect(tinybars((await query(lenient)).hbars)).toBe(1_000_000n * HBAR);
    expect(warn.mock.calls.filter(([message]) => String(message).startsWith("Tendril"))).toHaveLength(1);
    await expect(query(await started({ strict: true }))).rejects.toThrow("BUSY");
  });
});
