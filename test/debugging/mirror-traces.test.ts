// A customnet stands for a real network here: its mirror is behind a proxy that serves Hedera's routes alone.
import { Account, ApiSession, Contract, formatTrace, Token } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, expect, test } from "vitest";
import { failureOf, sessionOn, solidity } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";
import { FAILURES, PAID } from "./failures.js";

let network, local;

beforeAll(async () => {
  network = await LocalNetwork.start();
  ({ session: local } = await ApiSession.default(network.params));
});
afterAll(() => network.stop());

async function onRealNetwork(intercept?) {
  const proxy = await mirrorProxy(network.endpoints.mirrorRest, (path, pass) =>
    path.startsWith("/api/v1/") ? intercept?.(path, pass) : [404, "<html>"],
  );
  return { proxy, session: await sessionOn(network, { mirrorUrl: proxy.url }) };
}

const example = (file) => Contract.newFrom({ path: `examples/contracts/${file}.sol` });

async function marketOn(session) {
  const gold = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 1000 }));
  const warehouse = await session.upload(await example("warehouse"), gold);
  const till = await session.upload(await example("till"), warehouse);
  const market = await session.upload(await example("market"), till);
  await Promise.all([gold.transfer({ to: warehouse, amount: 1000 }), warehouse.trust(till)]);
  const alice = await session.create(new Account({ initialBalance: 10 }));
  return { gold, warehouse, market, alice, buy: market.connect(session.as(alice)).buy };
}

const chainOf = (frame) => [frame, ...(frame.calls[0] ? chainOf(frame.calls[0]) : [])];
const placesOf = (trace) =>
  chainOf(trace).flatMap(({ stack = [] }) =>
    stack.toReversed().map(({ contract, function: name, line }) => `${contract}.${name}:${line}`),
  );
const tracePaths = ({ paths }) => paths.filter((path) => /\/(?:actions|opcodes|tendril)/.test(path));

test("a revert three calls deep has its lines from the mirror's routes alone, and only when asked", async () => {
  const { proxy, session } = await onRealNetwork();
  const { gold, warehouse, alice, buy } = await marketOn(session);
  const error = await failureOf(buy({ amount: 1, gas: 300_000 }, 5));
  expect(error).toMatchObject({
    reason: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
    trace: undefined,
    solidityStack: [],
  });
  expect(error.advice).toContain(`${alice.id} is not associated with token ${gold.id}`);
  expect(tracePaths(proxy)).toEqual([]);

  const trace = await error.getTrace();
  expect(error.trace).toBe(trace);
  expect(placesOf(trace)).toEqual([
    "Market.buy:15",
    "Till.checkOut:19",
    "Warehouse.deliver:32",
    expect.stringMatching(/^Hedera\.transfer:\d+$/),
  ]);
  expect(trace).toMatchObject({
    from: alice.address,
    value: 100_000_000n,
    source: { file: "examples/contracts/market.sol", line: 15, column: 9 },
  });
  const system = chainOf(trace).at(-1);
  expect(system).toMatchObject({
    contract: "HederaTokenService",
    function: "transferToken",
    args: [gold.address, warehouse.address, alice.address, 5n],
    status: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
    error: "TOKEN_NOT_ASSOCIATED_TO_ACCOUNT",
  });
  expect(formatTrace(trace)).toContain("transferToken(token: Gold, from: Warehouse, to: 0x");
  expect(tracePaths(proxy).map((path) => /\w+(?=\?)/.exec(path)[0])).toEqual(["actions", "opcodes"]);
});

test("a failure at a token's own address names the token and the account from the record", async () => {
  const { session } = await onRealNetwork();
  const payer = await session.upload(
    await solidity(`import {IHederaFungibleToken} from "hedera-tendril/contracts/hedera/IHederaToken.sol";
      contract Payer { function pay(IHederaFungibleToken token, address to) external { token.transfer(to, 1); } }`),
  );
  const gold = await session.create(new Token({ name: "Gold", symbol: "GLD", initialSupply: 1 }));
  const error = await failureOf(payer.pay({ gas: 300_000 }, gold, session));
  expect(error.advice).toContain(`Payer (${payer.id}) is not associated with token ${gold.id}`);
  expect((await error.getTrace()).calls).toMatchObject([
    { contract: "Gold", function: "transfer", calls: [], status: error.reason },
  ]);
});

test("a real network cannot trace an estimate, and says so", async () => {
  const { proxy, session } = await onRealNetwork();
  const error = await failureOf((await marketOn(session)).buy(5));
  expect(error.message).toContain("Market.buy reverted with Underpaid(paid: 0, price: 5000000)");
  await expect(error.getTrace()).rejects.toMatchObject({
    code: "UNSUPPORTED",
    message: expect.stringContaining("{ gas }"),
  });
  expect(tracePaths(proxy)).toEqual([]);
});

test("every kind of failure gives the same tree as Tendril's own route does", async () => {
  const { session } = await onRealNetwork();
  const path = "test/debugging/failures.sol";
  const library = await Contract.newFrom({ path, name: "Linked" });
  const Linked = await local.upload(library);
  const contract = await Contract.newFrom({ path, name: "Cases", libraries: { Linked } });
  const cases = await local.upload(contract);
  session.register({ address: cases, abi: contract });
  session.register({ address: Linked, abi: library });
  // The mirror knows what a failed transaction created by a number alone, and has none of its initcode.
  const comparable = ({ from, to, args, calls, ...frame }, isUndone = false) => {
    const undone = isUndone || [frame, ...calls].some(({ type }) => type === "CREATE");
    return {
      ...frame,
      ...(!undone && { from, to, args }),
      calls: calls.map((call) => comparable(call, undone)),
    };
  };
  for (const name of Object.keys(FAILURES)) {
    const options = { gas: 300_000, ...(PAID.includes(name) && { amount: 1n }) };
    const error = await failureOf(cases.getFunction(name).send(options, 1));
    const trace = await (await session.getTransaction(error.transactionId)).getTrace();
    expect.soft(comparable(trace), name).toEqual(comparable(error.trace));
  }
});

const SOURCE = `contract Deep {
  constructor(bool fails) {
    require(!fails, "at birth");
  }
  function run(uint256 rounds) external pure {
    for (uint256 i; i < rounds; i++) {}
    revert("at the end");
  }
}`;

test("a constructor that fails has its line and its arguments", async () => {
  const { session } = await onRealNetwork();
  const error = await failureOf(
    session.upload(await solidity(SOURCE), { _contract: { gas: 300_000 } }, true),
  );
  expect(await error.getTrace()).toMatchObject({
    type: "CREATE",
    to: undefined,
    contract: "Deep",
    args: [true],
    source: { line: 5 },
  });
});

test.each([
  ["refuses its opcodes", 1, (path) => (path.includes("/opcodes") ? [501, "{}"] : undefined)],
  ["cuts its opcodes short", 3000, undefined],
  [
    "lists the opcodes of another run",
    1,
    async (path, pass) =>
      path.includes("/opcodes") ? [200, (await pass())[1].replaceAll('"JUMP"', '"POP"')] : undefined,
  ],
])("a mirror that %s gives the function, and no line", async (_, rounds, intercept) => {
  const { session } = await onRealNetwork(intercept);
  const deep = await session.upload(await solidity(SOURCE), false);
  const trace = await (await failureOf(deep.run.send({ gas: 500_000 }, rounds))).getTrace();
  expect(trace).toMatchObject({ error: '"at the end"', args: [BigInt(rounds)] });
  expect(trace.stack).toEqual([{ contract: "Deep", function: "run", file: "contracts/<code>.sol" }]);
  expect(trace.source).toBeUndefined();
});

test("a call that succeeds asks for no trace, and has one on request", async () => {
  const { proxy, session } = await onRealNetwork();
  const { gold, alice, buy } = await marketOn(session);
  await gold.associate(alice);
  const result = await buy.send({ amount: 1 }, 5);
  expect(tracePaths(proxy)).toEqual([]);
  const frames = chainOf(await result.getTrace());
  expect(frames.map(({ contract, status, error }) => [contract, status, error])).toEqual([
    ["Market", undefined, undefined],
    ["Till", undefined, undefined],
    ["Warehouse", undefined, undefined],
    ["HederaTokenService", "SUCCESS", undefined],
  ]);
  expect(frames[2].source).toMatchObject({ file: "examples/contracts/warehouse.sol", line: 31 });
});

test("a view on Tendril's own mirror has its stack over sockets", async () => {
  const proxy = await mirrorProxy(network.endpoints.mirrorRest);
  const session = await sessionOn(network, { name: "localnet", mirrorUrl: proxy.url });
  const deep = await session.upload(await solidity(SOURCE), false);
  expect((await failureOf(deep.run(1))).solidityStack).toEqual(["at Deep.run (contracts/<code>.sol:9)"]);
  expect(tracePaths(proxy)).toEqual(["/tendril/v1/traces"]);
});

test("a localnet whose mirror is not Tendril's is asked for its own route only once", async () => {
  const proxy = await mirrorProxy(network.endpoints.mirrorRest, (path) =>
    path.startsWith("/api/") ? undefined : [404, "<html>"],
  );
  const session = await sessionOn(network, { name: "localnet", mirrorUrl: proxy.url });
  const deep = await session.upload(await solidity(SOURCE), false);
  expect((await failureOf(deep.run(1))).solidityStack).toEqual([]);
  const error = await failureOf(deep.run.send({ gas: 100_000 }, 1));
  expect(tracePaths(proxy)).toEqual(["/tendril/v1/traces"]);
  expect((await error.getTrace()).source.line).toBe(9);
});
