import { proto } from "@hiero-ledger/proto";
import { NetworkError } from "hedera-tendril";
import Long from "long";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";
import { deadAddress, mirrorProxy, nodeProxy } from "../support/proxies";

let Gate;
beforeAll(async () => {
  Gate = await solidity(`contract Gate {
    bool public isOpen;
    uint256[] passes;
    function open() external { isOpen = true; }
    function pass() external returns (uint256) { require(isOpen, "shut"); passes.push(1); return passes.length; }
    function notice() external pure returns (bytes memory) { return new bytes(2048); }
  }`);
});

describe("with a mirror that lags", () => {
  it("a session reads and estimates on its own writes", async () => {
    const session = await sessionOn(await startNetwork({ mirrorLagMs: 700, consensusDelayMs: 100 }));
    const gate = await session.upload(Gate);
    await gate.open();
    expect(await gate.pass()).toBe(1n);
    expect(await gate.isOpen()).toBe(true);
  });

  it("another session attaches to a contract that the mirror does not have yet", async () => {
    const network = await startNetwork({ mirrorLagMs: 60_000 });
    const { id } = await (await sessionOn(network)).upload(Gate);
    const gate = await (await sessionOn(network)).getLiveContract({ id, abi: Gate.abi });
    expect(await gate.isOpen()).toBe(false);
  });
});

describe("without a working mirror", () => {
  it.each([
    ["none", async () => undefined],
    ["an unreachable one", async () => `http://${await deadAddress()}`],
    [
      "one that has no contract calls",
      async ({ endpoints }) => {
        const refuseCalls = (path) => (path.endsWith("/call") ? [501, "{}"] : undefined);
        return (await mirrorProxy(endpoints.mirrorRest, refuseCalls)).url;
      },
    ],
  ])("a session with %s deploys, writes and reads through nodes", async (_, mirrorOf) => {
    const network = await startNetwork();
    const gate = await (await sessionOn(network, { mirrorUrl: await mirrorOf(network) })).upload(Gate);
    expect(await failureOf(gate.pass())).toMatchObject({ reason: "shut", transactionId: expect.any(String) });
    await gate.open();
    expect(await gate.isOpen()).toBe(true);
  });

  it("a read pays more than a quote that is too low", async () => {
    const network = await startNetwork();
    const node = await nodeProxy(network.endpoints.grpc, async ({ method, forward }) => {
      if (method !== "contractCallLocalMethod") return forward();
      const response = proto.Response.decode(await forward());
      const { header } = response.contractCallLocal;
      if (header.responseType === proto.ResponseType.COST_ANSWER) header.cost = Long.fromNumber(1000);
      return proto.Response.encode(response).finish();
    });
    const session = await sessionOn(network, { nodes: `${node.address}#3`, mirrorUrl: undefined });
    expect(await (await session.upload(Gate)).notice()).toBe(`0x${"00".repeat(2048)}`);
  });
});

describe("the mirror client", () => {
  it("waits out 429 and 503, so that the read stays free", async () => {
    const network = await startNetwork();
    const mirror = await mirrorProxy(network.endpoints.mirrorRest);
    const session = await sessionOn(network, { mirrorUrl: mirror.url });
    const gate = await session.upload(Gate);
    const before = await tinybarsOf(session);
    const faults = [
      [429, "{}"],
      [503, "<html>"],
    ];
    mirror.intercept = (path) => (path.endsWith("/call") ? faults.shift() : undefined);
    expect(await gate.isOpen()).toBe(false);
    expect([faults, await tinybarsOf(session)]).toEqual([[], before]);
  });

  it("keeps a balance above 2^53 exact", async () => {
    const network = await startNetwork();
    const treasury = await (await sessionOn(network)).getLiveAccount({ id: "0.0.2" });
    await treasury.transferHbarToLiveEntity("1t");
    expect(`${(await treasury.getBalanceOfLiveEntity()).hbars.toTinybars()}`).toBe("4999000000000000001");
  });

  it("never reads an error as an empty answer, or follows a link to another origin", async () => {
    const network = await startNetwork();
    const mirror = await mirrorProxy(network.endpoints.mirrorRest);
    const session = await sessionOn(network, { mirrorUrl: mirror.url, account: null });
    const other = await mirrorProxy(network.endpoints.mirrorRest);
    const account = await session.getLiveAccount({ id: "0.0.1001" });
    for (const answer of [
      [400, "{}"],
      [200, JSON.stringify({ tokens: [], links: { next: `${other.url}/x` } })],
    ]) {
      mirror.intercept = (path) => (path.includes("/tokens") ? answer : undefined);
      expect(await failureOf(account.getBalanceOfLiveEntity())).toBeInstanceOf(NetworkError);
    }
    expect(other.paths).toEqual([]);
  });
});
