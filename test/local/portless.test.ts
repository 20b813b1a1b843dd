import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Account, ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, HBAR, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network.js";

const COUNTER = "contract Counter { uint256 public count; function add() external { count++; } }";
const GET_RECEIPT = "/proto.CryptoService/getTransactionReceipts";

const addressesIn = (list: string) => list.split(",").map((node) => node.split("#")[0]);

async function mirrorGet({ transport, params }: LocalNetwork, path: string) {
  const url = `${params.network.mirrorUrl}/api/v1/${path}`;
  const { status, text } = await transport.requestMirror({ url, timeoutMs: 1000 });
  return { status, json: JSON.parse(text) };
}

describe("a network without ports", () => {
  it("serves a session through its params, and goes back to a snapshot", async () => {
    const network = await startNetwork({ listen: false });
    const { session } = await ApiSession.default(network.params);
    const counter = await session.upload(await solidity(COUNTER));
    await counter.add();
    const once = await network.snapshot();
    await counter.add();
    expect(await counter.count()).toBe(2n);
    await network.restore(once);
    expect(await counter.count()).toBe(1n);
  });

  it("neither listens nor loads gRPC, where one with ports does both", async () => {
    const script = fileURLToPath(new URL("child/portless.mjs", import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, [script], { timeout: 100_000 });
    expect(JSON.parse(stdout)).toEqual([
      { status: 200, listening: 0, hasGrpc: false },
      { status: 200, listening: 4, hasGrpc: true },
    ]);
  });

  it("has addresses of its own under .invalid, which its address book lists", async () => {
    const [network, other] = [
      await startNetwork({ listen: false, nodes: 2 }),
      await startNetwork({ listen: false }),
    ];
    const { nodes, webNodes } = network.params.network;
    const all = [...addressesIn(nodes), ...addressesIn(webNodes), ...Object.values(network.endpoints)];
    for (const address of all) expect(address).toMatch(/\.invalid:\d+$/);
    expect(all.filter((address) => Object.values(other.endpoints).includes(address))).toEqual([]);

    const { json } = await mirrorGet(network, "network/nodes");
    const listed = json.nodes.map(({ service_endpoints: [at] }) => `${at.domain_name}:${at.port}`);
    expect(listed).toEqual(addressesIn(nodes));
  });

  it("shares nothing with another one", async () => {
    const [one, other] = [await startNetwork({ listen: false }), await startNetwork({ listen: false })];
    const sessions = await Promise.all([one, other].map(({ params }) => ApiSession.default(params)));
    const created = await Promise.all(
      sessions.map(({ session }, index) => session.create(new Account({ initialBalance: index + 1 }))),
    );
    expect(created.map(String)).toEqual(["0.0.1011", "0.0.1011"]);
    expect(await Promise.all(sessions.map(({ session }) => tinybarsOf(session, "0.0.1011")))).toEqual([
      HBAR,
      2n * HBAR,
    ]);
  });

  it("takes transactions at each of several nodes, after a delay", async () => {
    const network = await startNetwork({ listen: false, nodes: 3, consensusDelayMs: 20 });
    const { nodes, webNodes } = network.params.network;
    for (const node of [...nodes.split(","), ...webNodes.split(",")])
      await (await sessionOn(network, { nodes: node })).create(new Account());
    const { json } = await mirrorGet(network, "transactions?order=asc&transactiontype=cryptocreateaccount");
    expect(json.transactions.map(({ node }) => node)).toEqual(
      [3, 4, 5, 3, 4, 5].map((number) => `0.0.${number}`),
    );
  });

  it("keeps its mirror behind by the lag", async () => {
    const network = await startNetwork({ listen: false, mirrorLagMs: 3_600_000 });
    expect(network.transport.isMirrorInstant).toBe(false);
    const alice = await (await sessionOn(network)).create(new Account());
    expect((await mirrorGet(network, `accounts/${alice}`)).status).toBe(404);
    await network.increaseTime(3600);
    expect((await mirrorGet(network, `accounts/${alice}`)).status).toBe(200);
  });

  it("has a session wait for a lagging mirror to show its own writes", async () => {
    const session = await sessionOn(await startNetwork({ listen: false, mirrorLagMs: 150 }));
    const counter = await session.upload(await solidity(COUNTER));
    await counter.add();
    expect(await counter.count()).toBe(1n);
  });

  it("has no env", async () => {
    const network = await startNetwork({ listen: false });
    expect(await failureOf(() => network.env)).toMatchObject({
      name: "ConfigurationError",
      code: "UNSUPPORTED",
      message: expect.stringContaining("listen: false"),
    });
  });

  it.each([
    [{ listen: false, ports: { grpc: 0 } }, "CONFLICTING_OPTIONS", "ports"],
    [{ listen: "no" }, "INVALID_VALUE", "listen"],
    [{ listen: false, host: "localhost" }, "CONFLICTING_OPTIONS", "host"],
    [{ listen: false, keepAlive: true }, "CONFLICTING_OPTIONS", "keepAlive"],
    [{ ports: true }, "INVALID_VALUE", "ports"],
    [{ ports: { rest: 1 } }, "UNKNOWN_OPTION", "ports.rest"],
  ])("refuses %j", async (options, code, argument) => {
    expect(await failureOf(LocalNetwork.start(options as object))).toMatchObject({ code, argument });
  });
});

describe.each([{ listen: false }, {}])("the transport, with %j", (options) => {
  it("is in params only without ports", async () => {
    const { params, transport } = await startNetwork(options);
    expect(params.network.transport).toBe("listen" in options ? transport : undefined);
    expect("transport" in params.network).toBe("listen" in options);
    expect(transport.isMirrorInstant).toBe(true);
  });

  it("answers only for its own addresses", async () => {
    const [{ transport }, { endpoints }] = [await startNetwork(options), await startNetwork(options)];
    await expect(transport.openChannel(endpoints.grpc).connect(1000)).rejects.toThrow(
      `no node at ${endpoints.grpc}`,
    );
    const url = `${endpoints.mirrorRest}/api/v1/network/fees`;
    await expect(transport.requestMirror({ url, timeoutMs: 1000 })).rejects.toThrow("no mirror node");
  });

  it("refuses an unknown method, an oversized request and bytes that are no query", async () => {
    const { transport, endpoints } = await startNetwork(options);
    const channel = transport.openChannel(endpoints.grpc);
    await expect(channel.call("/proto.Nothing/here", new Uint8Array(), 1000)).rejects.toThrow(
      "UNIMPLEMENTED",
    );
    await expect(channel.call(GET_RECEIPT, new Uint8Array(2 ** 20 + 1), 1000)).rejects.toThrow(
      "RESOURCE_EXHAUSTED",
    );
    await expect(channel.call(GET_RECEIPT, Uint8Array.of(0xff), 1000)).rejects.toThrow("BAD_ENCODING");
  });

  it("rejects an aborted mirror request with the signal's reason", async () => {
    const { transport, endpoints } = await startNetwork(options);
    const [controller, reason] = [new AbortController(), new Error("Changed my mind")];
    const url = `${endpoints.mirrorRest}/api/v1/network/fees`;
    const answer = transport.requestMirror({ url, timeoutMs: 1000, signal: controller.signal });
    controller.abort(reason);
    await expect(answer).rejects.toBe(reason);
  });

  it("lets timers run during a loop of requests", async () => {
    const network = await startNetwork(options);
    const fired = vi.fn();
    const timer = setTimeout(fired, 1);
    onTestFinished(() => clearTimeout(timer));
    for (let count = 0; count < 10_000 && fired.mock.calls.length === 0; count++)
      await mirrorGet(network, "network/fees");
    expect(fired).toHaveBeenCalled();
  });

  it("refuses everything once the network has stopped, a request on its way too", async () => {
    const network = await startNetwork(options);
    const channel = network.transport.openChannel(network.endpoints.grpc);
    await channel.connect(1000);
    const onItsWay = failureOf(channel.call(GET_RECEIPT, new Uint8Array(), 1000));
    await network.stop();
    expect((await onItsWay).message).toContain("stopped");
    await expect(channel.connect(1000)).rejects.toThrow("stopped");
    await expect(mirrorGet(network, "network/fees")).rejects.toThrow("stopped");
    await expect(network.snapshot()).rejects.toMatchObject({ name: "ConfigurationError", code: "CLOSED" });
  });
});
