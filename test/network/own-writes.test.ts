import { Token, TokenTypes } from "hedera-tendril";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { sessionOn, solidity, startNetwork } from "../support/network";
import { mirrorProxy } from "../support/proxies";

let Tally;
beforeAll(async () => {
  Tally = await solidity(`contract Tally {
    uint256 public count;
    event Added(uint256 count);
    function add() external { emit Added(++count); }
  }`);
});

async function tallyBehindProxy(options, settings = {}) {
  const network = await startNetwork(options);
  const mirror = await mirrorProxy(network.endpoints.mirrorRest);
  const session = await sessionOn(network, { mirrorUrl: mirror.url, ...settings });
  return { network, mirror, session, tally: await session.upload(Tally) };
}

const addAtOnce = (tally, count) =>
  Promise.all(Array.from({ length: count }, () => tally.add({ gas: 100_000 })));

describe("after many writes at once", () => {
  it.each([100, 400])("a read of %i takes a handful of requests", async (count) => {
    const { mirror, tally } = await tallyBehindProxy();
    await addAtOnce(tally, count);
    mirror.paths.length = 0;
    expect(await tally.count()).toBe(BigInt(count));
    expect(mirror.paths.length).toBeLessThanOrEqual(7);
    expect(mirror.paths.at(-1)).toBe("/api/v1/contracts/call");
  });

  it("a read sees them all through a mirror that lags, whichever finished last", async () => {
    const { mirror, tally } = await tallyBehindProxy({ mirrorLagMs: 400, consensusDelayMs: 50 });
    for (const total of [30n, 60n, 90n]) {
      await addAtOnce(tally, 30);
      expect(await tally.count()).toBe(total);
      expect(mirror.paths.at(-1)).toBe("/api/v1/contracts/call");
    }
  });

  it("a new watcher hears none of them", async () => {
    const { mirror, tally } = await tallyBehindProxy({ mirrorLagMs: 300 });
    await addAtOnce(tally, 50);
    mirror.paths.length = 0;
    const heard = [];
    const watcher = tally.watchEvents({ pollIntervalMs: 50 }, ({ payload }) => heard.push(payload.count));
    await tally.add({ gas: 100_000 });
    await vi.waitFor(() => expect(heard).not.toEqual([]), 10_000);
    watcher.unsubscribe();
    expect(heard).toEqual([51n]);
    expect(mirror.paths.filter((path) => path.includes("/transactions")).length).toBeLessThan(20);
  });

  it("a read does not wait for those that a restore has undone", async () => {
    const { network, mirror, tally } = await tallyBehindProxy({}, { name: "localnet" });
    await addAtOnce(tally, 3);
    const snapshot = await network.snapshot();
    await addAtOnce(tally, 20);
    await network.restore(snapshot);
    mirror.paths.length = 0;
    expect([await tally.count(), mirror.paths.length]).toEqual([3n, 2]);
  });
});

it("a step back of the clock does not hold up the next read", async () => {
  const { tally } = await tallyBehindProxy();
  const now = Date.now;
  const ahead = vi.spyOn(Date, "now").mockImplementation(() => now() + 3_600_000);
  await tally.add();
  await tally.count();
  ahead.mockRestore();
  expect(await tally.count()).toBe(1n);
});

it("a customnet's mirror is taken to cache as a stock one does", async () => {
  const { mirror, session, tally } = await tallyBehindProxy({}, { mirrorCaches: undefined });
  const token = await session.create(new Token({ name: "T", symbol: "T", type: TokenTypes.FungibleCommon }));
  const cache = new Map();
  mirror.intercept = async (path, pass) => {
    const lifetime = path.includes("/logs") ? 10_000 : path.includes("/tokens/") ? 5000 : 2000;
    if (!(cache.get(path)?.until > performance.now()))
      cache.set(path, { until: performance.now() + lifetime, answer: await pass() });
    return cache.get(path).answer;
  };
  expect(await Promise.all([tally.count(), tally.getEvents()])).toEqual([0n, []]);
  await session.mirror.get(`/api/v1/tokens/${token.id}`);
  await Promise.all([tally.add({ gas: 100_000 }), token.updateEntity({ name: "New" })]);
  expect([await tally.count(), (await tally.getEvents()).length]).toEqual([1n, 1]);
  await session.getLiveToken({ id: token.id });
  expect(JSON.parse(cache.get(`/api/v1/tokens/${token.id}`).answer[1]).name).toBe("New");
});
