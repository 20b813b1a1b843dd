import { setTimeout as pause } from "node:timers/promises";
import { ZeroAddress } from "ethers";
import { ArgumentError, NetworkError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { sessionOn, startNetwork } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";
import { compileBoard, DAY_MS, numbersOf, upTo } from "./support.js";

let shared, contract;

beforeAll(async () => {
  [shared, contract] = await Promise.all([LocalNetwork.start(), compileBoard()]);
});
afterAll(() => shared.stop());
afterEach(() => vi.useRealTimers());

const DOWN = [400, "{}"];
const until = async (condition) => {
  // vi.waitFor would move a faked Date.
  while (!condition()) await pause(5);
};

/** A new board. `post` writes straight to the network, and `live` reads through `proxy`. */
async function setUp(network = shared) {
  const board = await (await sessionOn(network)).upload(contract);
  const proxy = await mirrorProxy(network.endpoints.mirrorRest);
  const session = await sessionOn(network, { mirrorUrl: proxy.url });
  const live = board.connect(session);
  const [heard, errors] = [[], []];
  const watch = (options = {}, handler: (event) => unknown = (event) => heard.push(event), target = live) => {
    const defaults = { name: "Posted", pollIntervalMs: 10, onError: (error) => errors.push(error) };
    const watcher = target.watchEvents({ ...defaults, ...options }, handler);
    onTestFinished(() => watcher.unsubscribe());
    return watcher;
  };
  const post = (times = 1) => board.post({ gas: 2_000_000 }, ZeroAddress, times);
  /** Waits for the events, and then for more polls, which would bring any duplicate. */
  const expectHeard = async (numbers) => {
    await until(() => heard.length >= numbers.length);
    const polls = proxy.paths.length;
    await until(() => proxy.paths.length > polls + 3);
    expect(numbersOf(heard)).toEqual(numbers);
  };
  return { board, proxy, session, live, heard, errors, watch, post, expectHeard };
}

it("hears only what is new, from the very next write on", async () => {
  const { post, watch, expectHeard, board } = await setUp();
  await post(2);
  watch();
  await post(3);
  await board.relay();
  await post();
  await expectHeard([2, 3, 4, 5]);
});

it("goes on from the past, and through an outage between two pages", async () => {
  const { proxy, post, watch, errors, heard, expectHeard } = await setUp();
  await post(150);
  proxy.intercept = (path) => (path.includes("index=") ? DOWN : undefined);
  watch({ from: new Date(0) });
  await until(() => errors.length > 0);
  expect(heard).toHaveLength(100);
  await post(2);
  proxy.intercept = () => undefined;
  await expectHeard(upTo(152));
  expect(errors).toEqual([expect.any(NetworkError)]);
});

it("loses nothing when the mirror is down from the start", async () => {
  const { proxy, post, watch, errors, expectHeard } = await setUp();
  await post();
  proxy.intercept = () => DOWN;
  watch();
  await until(() => errors.length > 0);
  await post(2);
  await post();
  proxy.intercept = () => undefined;
  await expectHeard([1, 2, 3]);
});

it("loses nothing to a replica that is behind", async () => {
  const { proxy, post, watch, expectHeard } = await setUp();
  await watch().ready;
  proxy.intercept = (path) => (path.includes("order=asc") ? [200, '{"logs":[],"links":{}}'] : undefined);
  await post(2);
  const polls = proxy.paths.length;
  await until(() => proxy.paths.length > polls + 4);
  proxy.intercept = () => undefined;
  await expectHeard([0, 1]);
});

it("awaits its handler, and goes on after one that throws", async () => {
  const { post, watch, heard, errors, expectHeard } = await setUp();
  watch({}, async (event) => {
    if (event.payload.n === 0n) await pause(40);
    heard.push(event);
    if (event.payload.n === 1n) throw new Error("mine");
  });
  await post(3);
  await expectHeard([0, 1, 2]);
  expect(errors.map(({ message }) => message)).toEqual(["mine"]);
});

it("does not take the session's earlier write for new when the mirror lags", async () => {
  const { live, watch, expectHeard } = await setUp(await startNetwork({ mirrorLagMs: 500 }));
  await live.post({ gas: 500_000 }, ZeroAddress, 1);
  watch();
  await live.post({ gas: 500_000 }, ZeroAddress, 1);
  await expectHeard([1]);
});

it("follows a network whose time is weeks ahead", async () => {
  const { post, watch, expectHeard } = await setUp(await startNetwork());
  const postOnDay = async (day) => {
    vi.setSystemTime(Date.now() + day * DAY_MS);
    await post();
    vi.useRealTimers();
  };
  await postOnDay(20);
  await watch().ready;
  await postOnDay(21);
  await postOnDay(50);
  await expectHeard([1, 2]);
});

it.each(["unsubscribe", "signal", "close"])("stops at once on %s, even within a page", async (way) => {
  const { session, proxy, post, watch, heard, errors } = await setUp();
  const controller = new AbortController();
  const watcher = watch({ signal: controller.signal }, (event) => {
    heard.push(event);
    if (way === "unsubscribe") watcher.unsubscribe();
    else if (way === "signal") controller.abort();
    else void session.close();
  });
  await post(3);
  await until(() => heard.length > 0);
  const requests = proxy.paths.length;
  await post();
  await pause(60);
  expect([numbersOf(heard), errors, proxy.paths.length]).toEqual([[0], [], requests]);
});

it("refuses bad input at once, and stops at an id that names nobody", async () => {
  const { live, watch, errors } = await setUp();
  expect(() => watch({ name: "Nope" })).toThrow(ArgumentError);
  expect(() => watch({ to: new Date() })).toThrow('no option "to"');
  expect(() => live.watchEvents({})).toThrow("the handler");
  await watch({ where: { to: "0.0.99999" } }).ready;
  expect(errors).toEqual([expect.any(ArgumentError)]);
});
