import { Timestamp } from "@hashgraph/sdk";
import { id as hashOf, ZeroAddress } from "ethers";
import { ArgumentError, ConfigurationError, NetworkError, Token, TokenTypes } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { failureOf, sessionOn, startNetwork } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";
import { compileBoard, DAY_MS, numbersOf, upTo } from "./support.js";

let network, session, contract, board, me, alice;
const GAS = { gas: 3_000_000 };

beforeAll(async () => {
  [network, contract] = await Promise.all([LocalNetwork.start(), compileBoard()]);
  session = await sessionOn(network);
  [me, alice] = network.accounts;
  board = await session.upload(contract);
  await board.post(GAS, alice.id, 230);
  await board.connect(await sessionOn(network, { account: alice })).post(me.id, 3);
  await board.mix([1, 2]);
  await board.relay();
  await failureOf(board.fail(GAS));
});
afterAll(() => network.stop());
afterEach(() => vi.useRealTimers());

const posted = async (query, live = board) => numbersOf(await live.getEvents({ name: "Posted", ...query }));
const payloads = async (query, live = board) => (await live.getEvents(query)).map(({ payload }) => payload);

async function behindProxy(intercept?) {
  const proxy = await mirrorProxy(network.endpoints.mirrorRest, intercept);
  return { proxy, live: board.connect(await sessionOn(network, { mirrorUrl: proxy.url })) };
}

it("gives anyone's events oldest first, over pages that end inside a transaction", async () => {
  const events = await board.getEvents({ name: "Posted" });
  expect(numbersOf(events)).toEqual(upTo(233));
  expect(events[231]).toEqual({
    name: "Posted",
    payload: { to: expect.stringMatching(/^0x0+3e9$/i), n: 231n, text: "hi" },
    timestamp: expect.stringMatching(/^\d+\.\d{9}$/),
    logIndex: 1,
    transactionHash: expect.stringMatching(/^0x[\da-f]{64}$/),
  });
  expect(await posted({}, board.connect(await sessionOn(network, { account: null })))).toHaveLength(233);
});

it("filters by indexed arguments, with ids for addresses and lists for any of", async () => {
  expect(await posted({ where: { to: alice.id } })).toEqual(upTo(230));
  expect(await posted({ where: { to: session } })).toEqual([230, 231, 232]);
  expect(await posted({ where: { to: [alice.evmAddress, me.id], n: [231, 5n, "0"] } })).toEqual([0, 5, 231]);
  expect(await posted({ where: { n: upTo(150, 60) } })).toEqual(upTo(150, 60));
  expect(await posted({ where: { n: [] } })).toEqual([]);
  expect(await posted({ name: undefined, where: { n: 4 } })).toEqual([4]);
});

it("takes times inclusively, and resumes after an event", async () => {
  const events = await board.getEvents({ name: "Posted" });
  const { timestamp } = events[230];
  const [seconds, nanos] = timestamp.split(".").map(Number);
  expect(await posted({ from: timestamp, to: new Timestamp(seconds, nanos) })).toEqual([230, 231, 232]);
  expect(await posted({ from: new Date(0), to: events[0].timestamp })).toEqual(upTo(230));
  expect(await posted({ after: events[227] })).toEqual(upTo(5, 228));
  expect(await posted({ from: new Date(Date.now() + DAY_MS) })).toEqual([]);
});

it("tells overloads apart, and leaves out reverted events and another contract's", async () => {
  const chair = { what: hashOf("chair"), far: true };
  expect(await payloads({ name: "Moved" })).toEqual([{ what: 7n }, chair, { what: 8n }]);
  expect(await payloads({ name: "Moved(uint what)" })).toEqual([{ what: 7n }, { what: 8n }]);
  expect(await payloads({ name: "Moved", where: { what: "chair" } })).toEqual([chair]);
  expect(await payloads({ name: "Moved", where: { what: { hash: chair.what } } })).toEqual([chair]);

  const other = await session.upload(contract);
  const heard = vi.fn();
  other.onEvent("Posted", heard);
  expect(other.logs).toEqual([{ name: "Moved", payload: { what: 7n } }]);
  expect((await other.relay.send()).events).toEqual([{ name: "Moved", payload: { what: 8n } }]);
  expect(heard).not.toHaveBeenCalled();
});

it.each([
  [{ blob: "0xc0ffee" }, 1],
  [{ list: [1, 2] }, 1],
  [{ list: [[3], [1, 2]] }, 1],
  [{ list: [1] }, 0],
  [{ pin: { label: "é", x: -1 } }, 1],
  [{ pin: [{ label: "e", x: -1 }] }, 0],
])("hashes %j as Solidity does", async (where, count) => {
  expect(await board.getEvents({ name: "Hashed", where })).toHaveLength(count);
});

it("decodes unnamed arguments, broken text, and anonymous events unless two fit", async () => {
  expect(await payloads({ name: "Bare", where: { 0: -3 } })).toEqual([{ 0: -3n, 1: "x" }]);
  expect((await board.garble.send()).events[0].payload).toEqual({ 0: 1n, 1: "a\ufffd" });
  expect(numbersOf(await board.getEvents({ name: "Quiet", where: { who: me.id } }))).toEqual([5]);
  expect(numbersOf(await board.getEvents({ name: "Up" }))).toEqual([6]);
  const names = (await board.getEvents()).map(({ name }) => name).filter((name) => name !== "Posted");
  expect(names).toEqual(["Moved", "Moved", "Hashed", "Bare", "Quiet", "Moved", "Bare"]);
});

it.each([
  [{ name: "Postd" }, "Did you mean Posted?"],
  [{ where: { text: "hi" } }, 'Posted(address,uint256,string) has no indexed argument "text"'],
  [{ name: "Posted", where: { n: [1, -1] } }, "where.n[1] must be in the range of uint256"],
  [{ name: "Posted", where: { to: "0.0.99999" } }, "There is no account"],
  [{ from: 12 }, "from must be a Date"],
  [{ from: "2", to: "1" }, "from is later than to"],
  [{ fromBlock: 1 }, 'no option "fromBlock"'],
  ["Posted", "must be an object"],
])("refuses %j", async (query, message) => {
  const error = await failureOf(board.getEvents(query));
  expect(error).toBeInstanceOf(ArgumentError);
  expect(error.message).toContain(message);
});

it("says when there is no mirror", async () => {
  const live = board.connect(await sessionOn(network, { mirrorUrl: undefined }));
  await expect(live.getEvents()).rejects.toThrow(ConfigurationError);
});

it.each([
  [400, '{"_status":{"messages":[{"message":"no"}]}}'],
  [404, "{}"],
  [200, "{}"],
  [200, '{"logs":[{}]}'],
])("does not take HTTP %i %s on a later page for the end", async (status, body) => {
  const { live } = await behindProxy((path) => (path.includes("index=") ? [status, body] : undefined));
  await expect(live.getEvents()).rejects.toThrow(NetworkError);
});

it("fetches pages only as they are asked for, and stops at a signal", async () => {
  const { proxy, live } = await behindProxy();
  const controller = new AbortController();
  const events = live.iterateEvents({ signal: controller.signal });
  await events.next();
  expect(proxy.paths.filter((path) => path.includes("limit=100"))).toHaveLength(1);
  controller.abort(new Error("enough"));
  await expect(events.next()).rejects.toThrow("enough");
  await expect(live.getEvents({ signal: controller.signal })).rejects.toThrow("enough");
});

it("sees its own writes through a lagging mirror", async () => {
  const live = await (await sessionOn(await startNetwork({ mirrorLagMs: 600 }))).upload(contract);
  await live.post(GAS, ZeroAddress, 2);
  expect(await posted({}, live)).toEqual([0, 1]);
});

it("splits 60 days into the windows that the mirror allows, and skips the empty ones", async () => {
  const own = await startNetwork();
  const proxy = await mirrorProxy(own.endpoints.mirrorRest);
  const live = await (await sessionOn(own, { mirrorUrl: proxy.url })).upload(contract);
  const start = Date.now() + 1000;
  for (const day of [0, 7, 14, 15, 30, 60]) {
    vi.setSystemTime(start + day * DAY_MS);
    await live.post(GAS, ZeroAddress, 2);
  }
  vi.useRealTimers();
  expect(await posted({}, live)).toEqual(upTo(12));
  expect(proxy.paths.filter((path) => path.includes("topic0"))).toHaveLength(5);
  const [from, to] = [7, 30].map((day) => new Date(start + day * DAY_MS));
  expect(await posted({ from, to }, live)).toEqual(upTo(8, 2));
});

describe("a token's facade", () => {
  const summary = async (token) =>
    (await token.asContract().getEvents()).map(({ name, payload }) => [
      name,
      ...Object.values(payload).map((value) => (typeof value === "string" ? value.toLowerCase() : value)),
    ]);
  const addresses = () => [`0x${session.getSolidityAddress()}`.toLowerCase(), alice.evmAddress.toLowerCase()];

  it("has native and EVM operations alike, each once", async () => {
    const [mine, hers] = addresses();
    const coin = await session.create(new Token({ name: "Coin", symbol: "C", initialSupply: 100 }));
    await coin.associate(alice.id, { signers: [alice.privateKey] });
    await coin.transfer({ to: alice.id, amount: 10 });
    await failureOf(coin.transfer({ to: alice.id, amount: 1000 }));
    await coin.asContract().transfer(alice.id, 20);
    await coin.approve({ spender: alice.id, amount: 5 });
    await coin.burn(1);
    expect(await summary(coin)).toEqual([
      ["Transfer", ZeroAddress, mine, 100n],
      ["Transfer", mine, hers, 10n],
      ["Transfer", mine, hers, 20n],
      ["Approval", mine, hers, 5n],
      ["Transfer", mine, ZeroAddress, 1n],
    ]);
    expect(await coin.asContract().getEvents({ name: "Transfer", where: { to: alice.id } })).toHaveLength(2);
  });

  it("has an NFT's mints and approvals", async () => {
    const [mine, hers] = addresses();
    const art = await session.create(
      new Token({ name: "Art", symbol: "A", type: TokenTypes.NonFungibleUnique }),
    );
    await art.mint([Uint8Array.of(1)]);
    await art.approve({ spender: alice.id, serials: [1] });
    await art.deleteAllowance({ serials: [1] });
    await art.approve({ spender: alice.id, all: true });
    expect(await summary(art)).toEqual([
      ["Transfer", ZeroAddress, mine, 1n],
      ["Approval", mine, hers, 1n],
      ["Approval", mine, ZeroAddress, 1n],
      ["ApprovalForAll", mine, hers, true],
    ]);
  });
});

describe("the mirror's log routes", () => {
  const ask = (query, route = `${board.id}/results`) =>
    session.mirror.request(`/api/v1/contracts/${route}/logs?${query}`);
  const indexes = async (query, route?) => (await ask(query, route)).body.logs.map(({ index }) => index);

  it.each([
    [
      "topic0=1",
      "Cannot search topics without a valid timestamp range: No timestamp range or eq operator provided",
    ],
    ["topic1=1&timestamp=gte:1", "must have gt (or gte) and lt (or lte), or eq operator"],
    ["topic0=1&timestamp=gte:0&timestamp=lte:604800", "must be positive and within 7d"],
    ["topic0=1&timestamp=gte:2&timestamp=lte:1", "must be positive and within 7d"],
    ["topic0=xyz&timestamp=1", "Invalid parameter: topic0"],
    ["index=gt:1", "index without a timestamp parameter filter"],
    ["index=1&timestamp=gte:1", "timestamp must have eq operator"],
    ["index=gt:1&timestamp=gt:1", "index"],
    ["timestamp=ne:1", "timestamp"],
  ])("refuses %s", async (query, message) => {
    const { status, body } = await ask(query);
    expect([status, body._status.messages[0].message]).toEqual([400, expect.stringContaining(message)]);
  });

  it("searches by topic, index and hash, newest first", async () => {
    const [{ timestamp, transactionHash }] = await board.getEvents({ name: "Posted" });
    expect(await indexes("topic0=1&timestamp=gte:0&timestamp=lt:604800")).toEqual([]);
    expect(await indexes(`timestamp=${timestamp}&topic2=0x3&topic2=A&topic2=03`, "results")).toEqual([10, 3]);
    expect(await indexes(`timestamp=${timestamp}&index=gt:4&index=lte:6`)).toEqual([6, 5]);
    expect(await indexes(`timestamp=${timestamp}&index=4`, `${board.address}/results`)).toEqual([4]);
    expect(await indexes(`transaction.hash=${transactionHash}&limit=2`, "results")).toEqual([229, 228]);
    expect(await indexes("", "0.0.99999/results")).toEqual([]);
  });
});
