import { setTimeout } from "node:timers/promises";
import { NetworkError } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";
import { mirrorProxy } from "../support/proxies";

let Store;
beforeAll(async () => {
  Store = await solidity(`contract Store {
    uint256[] items;
    function count() external view returns (uint256) { return items.length; }
    function fill(uint256 n) external { for (uint256 i; i < n; i++) items.push(1); }
  }`);
});

/** More storage than a guessed limit of 1,000,000 gas could pay for. */
const HEAVY = 60n;
const TOO_MANY = [429, "<html>Too Many Requests</html>"];
const times = (count, action) => Promise.all(Array.from({ length: count }, action));

async function storeBehindProxy(settings = {}) {
  const network = await startNetwork();
  const direct = await sessionOn(network);
  const { id } = await direct.upload(Store);
  const mirror = await mirrorProxy(network.endpoints.mirrorRest);
  const session = await sessionOn(network, { mirrorUrl: mirror.url, ...settings });
  const store = await session.getLiveContract({ id, abi: Store.abi });
  const before = await tinybarsOf(direct);
  const shown = vi
    .spyOn(console, "error")
    .mockImplementation(() => {})
    .mockClear();
  mirror.paths.length = 0;
  return { mirror, session, store, shown, spent: async () => before - (await tinybarsOf(direct)) };
}

function refusingFor(ms, answer = TOO_MANY) {
  const end = performance.now() + ms;
  return () => (performance.now() < end ? answer : undefined);
}

function allowingPerSecond(limit) {
  let served = [];
  return () => {
    served = served.filter((at) => at > performance.now() - 1000);
    return served.length >= limit ? TOO_MANY : void served.push(performance.now());
  };
}

describe.each([
  ["answers 429 for 10 s", () => refusingFor(10_000)],
  ["allows 50 requests a second", () => allowingPerSecond(50)],
])("a mirror that %s", (_, limiter) => {
  it("serves 200 views for free, and estimates the gas of a write among them", async () => {
    const { mirror, store, shown, spent } = await storeBehindProxy();
    const other = await storeBehindProxy();
    [mirror.intercept, other.mirror.intercept] = [limiter(), limiter()];
    const [counts] = await Promise.all([
      times(200, () => store.count()),
      times(60, () => other.store.count()),
      other.store.fill(HEAVY),
    ]);
    expect([new Set(counts), await spent()]).toEqual([new Set([0n]), 0n]);
    expect(await other.store.count()).toBe(HEAVY);
    // Refused requests are the first wave, and a probe now and then.
    expect(mirror.paths.length).toBeLessThan(300);
    expect(shown).not.toHaveBeenCalled();
  });
});

describe("a busy mirror", () => {
  it.each([
    ["429 with seconds", () => [429, "{}", { "retry-after": "1" }]],
    ["503 with a date", () => [503, "{}", { "retry-after": new Date(Date.now() + 2000).toUTCString() }]],
  ])("is left alone for as long as its Retry-After asks: %s", async (_, answer) => {
    const { mirror, store, spent } = await storeBehindProxy();
    mirror.intercept = refusingFor(900, answer());
    const first = store.count();
    await vi.waitFor(() => expect(mirror.paths).toHaveLength(1));
    await setTimeout(200);
    expect(await Promise.all([first, store.count()])).toEqual([0n, 0n]);
    expect([mirror.paths.length, await spent()]).toEqual([3, 0n]);
  });

  it("fails what outlasts timeouts.total, and nothing is paid or guessed", async () => {
    const { mirror, session, store, spent } = await storeBehindProxy({ timeouts: { total: 400 } });
    mirror.intercept = () => TOO_MANY;
    const attempts = [
      store.count(),
      store.fill(HEAVY),
      session.upload(Store),
      store.getBalanceOfLiveEntity(),
      session.getLiveContract({ id: store.id, abi: Store.abi }),
    ];
    for (const error of await Promise.all(attempts.map(failureOf))) {
      expect(error).toBeInstanceOf(NetworkError);
      expect(error.message).toMatch(/HTTP 429.*busy for longer than the 400 ms/);
    }
    expect(await spent()).toBe(0n);
  });

  it("does not hold up a write that has its gas", async () => {
    const { mirror, store } = await storeBehindProxy();
    mirror.intercept = () => [429, "{}", { "retry-after": "20" }];
    expect((await store.fill.send({ gas: 200_000 }, 1n)).receipt.status.toString()).toBe("SUCCESS");
  });

  it("lets a waiting call be aborted, and serves the reader entry too", async () => {
    const { mirror, store } = await storeBehindProxy();
    mirror.intercept = refusingFor(600);
    const signal = AbortSignal.timeout(50);
    const reading = getLiveContract({ id: store.id.toString(), abi: Store.abi, mirrorUrl: mirror.url });
    expect(await failureOf(store.count({ signal }))).toBe(signal.reason);
    expect(await (await reading).count()).toBe(0n);
  });
});

describe("a mirror that is down", () => {
  const DOWN = () => [501, "{}"];

  it("is stood in for, with one warning for each kind of cost though logging is off", async () => {
    const { mirror, store, shown, spent } = await storeBehindProxy();
    mirror.intercept = DOWN;
    expect(await times(3, () => store.count())).toEqual([0n, 0n, 0n]);
    await times(2, () => store.fill(1n));
    expect(await spent()).toBeGreaterThan(0n);
    expect(shown.mock.calls.flat()).toEqual([
      expect.stringMatching(
        /count: the mirror cannot answer.*paying a node [\d.]+ ℏ.*HEDERAS_DEFAULT_PAID_FALLBACKS/,
      ),
      expect.stringMatching(/fill has no usable gas estimate.*1000000 gas/),
    ]);
  });

  it("is not stood in for once the caller has given up", async () => {
    const { mirror, store, spent } = await storeBehindProxy();
    mirror.intercept = () => setTimeout(200, DOWN());
    await expect(store.count({ signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
    await setTimeout(600);
    expect(await spent()).toBe(0n);
  });

  it("costs nothing where paidFallbacks is off", async () => {
    const { mirror, session, store, spent } = await storeBehindProxy({ defaults: { paidFallbacks: false } });
    mirror.intercept = DOWN;
    const attempts = [
      store.count(),
      store.fill(1n),
      session.upload(Store),
      store.getBalanceOfLiveEntity(),
      session.getLiveContract({ id: store.id, abi: Store.abi }),
    ];
    for (const error of await Promise.all(attempts.map(failureOf))) {
      expect(error).toBeInstanceOf(NetworkError);
      expect(error.message).toMatch(/paidFallbacks\) is off, which forbids (paying a node|guessing a limit)/);
    }
    expect(await spent()).toBe(0n);
    expect(await store.count({ maxQueryPayment: 1 })).toBe(0n);
  });
});

it("a session with paidFallbacks off pays for its own transactions alone", async () => {
  const network = await startNetwork({ mirrorLagMs: 200 });
  const session = await sessionOn(network, { defaults: { paidFallbacks: false } });
  const { id } = await session.upload(Store);
  const store = await session.getLiveContract({ id, abi: Store.abi });
  expect((await store.fill.send(2n)).gasUsed).toBeGreaterThan(21_000n);
  const { gasUsed } = await session.execute(await store.fill.transaction(1n), "Result");
  expect([gasUsed.toNumber() > 21_000, await store.count()]).toEqual([true, 3n]);
  const { transactions } = await session.mirror.get(
    `/api/v1/transactions?order=asc&account.id=${session.wallet.account.id}`,
  );
  const own = transactions.filter(({ transaction_id }) =>
    transaction_id.startsWith(`${session.wallet.account.id}-`),
  );
  expect(own.map(({ name }) => name)).toEqual(["CONTRACTCREATEINSTANCE", "CONTRACTCALL", "CONTRACTCALL"]);
});
