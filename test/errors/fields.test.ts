import { join } from "node:path";
import { inspect } from "node:util";
import * as tendril from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { getLiveContract } from "hedera-tendril/reader";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { failureOf, sessionOn, solidity } from "../support/network";

const { Account, ApiSession, Contract, Token } = tendril;
const ID = "0.0.2@1700000000.000000001";
const MISSING_FILE = join(import.meta.dirname, "missing.env");

let network, session, contract, shop, reader, mirrorUrl;

beforeAll(async () => {
  network = await LocalNetwork.start();
  session = await sessionOn(network);
  ({ mirrorUrl } = session.network);
  contract = await solidity(`contract Shop {
    struct Order { uint8 count; address to; }
    event Sold(uint8 indexed item, uint256 price);
    error SoldOut(uint8 item);
    function buy(string calldata, Order[] calldata orders) external {}
    function tag(bool, bytes2) external {}
    function pick(uint8) external {}
    function pick(uint16) external {}
    function refuse() external pure { revert SoldOut(7); }
  }`);
  shop = await session.upload(contract);
  reader = await getLiveContract({ id: shop.id, abi: contract.abi, mirrorUrl });
});

afterAll(async () => {
  await session.close();
  await network.stop();
});

describe("an error made without a code", () => {
  const resumable = { transactionId: ID, resume: async () => {} };

  it.each([
    ["TendrilError", "UNSPECIFIED"],
    ["ArgumentError", "INVALID_ARGUMENT"],
    ["ConfigurationError", "INVALID_CONFIGURATION"],
    ["NetworkError", "NETWORK_FAILED"],
    ["WalletError", "WALLET_REFUSED"],
    ["TransactionError", "TRANSACTION_REFUSED", { status: "BUSY", transactionId: ID }],
    ["ContractRevertError", "CONTRACT_REVERTED", { data: "0x", args: [] }],
    ["UnknownOutcomeError", "OUTCOME_UNKNOWN", resumable],
    ["ResultUnavailableError", "RESULT_UNAVAILABLE", resumable],
    ["PartialError", "PARTLY_DONE", { completed: [] }],
  ])("has the general code of %s", (name, code, details?) => {
    const cause = new Error("Why.");
    expect(new tendril[name]("It failed.", details)).toMatchObject({ name, code, summary: "It failed." });
    expect(new tendril[name]("It failed.", { ...details, cause }).cause).toBe(cause);
  });

  it("has only the fields that apply, and takes no others from its details", () => {
    const error = new tendril.ArgumentError("No.", {
      argument: "key",
      path: undefined,
      privateKey: "secret",
    });
    expect({ ...error }).toStrictEqual({ name: "ArgumentError", code: "INVALID_ARGUMENT", argument: "key" });
  });

  it("keeps a transaction's ids and advice out of its summary", () => {
    const facts = { status: "BUSY", transactionId: ID, contractId: "0.0.7", advice: "Wait." };
    expect(new tendril.TransactionError("It failed", facts)).toMatchObject({
      ...facts,
      summary: "It failed",
      message: `It failed\n  contract     0.0.7\n  transaction  ${ID}\n  advice       Wait.`,
    });
  });
});

const order = { count: 1, to: "0.0.2" };
const attach = (options) => getLiveContract({ id: shop.id, abi: contract.abi, mirrorUrl, ...options });
const source = (code) => Contract.newFrom({ code });
const LIBRARY = "library L { function f() external {} } contract C { function g() external { L.f(); } }";

// prettier-ignore
const CASES = [
  ["an integer out of range", () => shop.buy("", [order, { ...order, count: 300n }]), "ArgumentError", "INVALID_VALUE",
    { subject: "Shop.buy", argument: "orders[1].count", argumentIndex: 1, abiType: "uint8", expected: "in the range of uint8", received: "300" }],
  ["an unnamed argument", () => shop.buy(5, []), "ArgumentError", "INVALID_VALUE",
    { argument: "1", argumentIndex: 0, problem: "must be a string, not 5." }],
  ["an argument after options", () => shop.tag({ gas: 90_000 }, true, "0x1"), "ArgumentError", "INVALID_BYTES",
    { argumentIndex: 1, abiType: "bytes2", received: '"0x1"' }],
  ["a stray field of a struct", () => shop.buy("", [{ ...order, price: 1 }]), "ArgumentError", "UNKNOWN_OPTION",
    { argument: "orders[0]", choices: ["count", "to"] }],
  ["a mistyped id", () => shop.buy("", [{ ...order, to: "0.0.2-aaaaa" }]), "ArgumentError", "WRONG_CHECKSUM",
    { argument: "orders[0].to", argumentIndex: 1 }],
  ["huge arguments", () => shop.buy("x".repeat(4_000_000), []), "ArgumentError", "TOO_LARGE", { subject: "Shop.buy" }],
  ["too few arguments", () => shop.tag(), "ArgumentError", "NO_MATCHING_OVERLOAD", { choices: ["Shop.tag(bool,bytes2)"] }],
  ["two overloads that fit", () => reader.pick.simulate(1), "ArgumentError", "AMBIGUOUS_OVERLOAD",
    { choices: expect.arrayContaining(["pick(uint8)", "pick(uint16)"]) }],
  ["a misspelt function", () => shop.getFunction("bye"), "ArgumentError", "NOT_IN_ABI", { choices: expect.arrayContaining(["buy"]) }],
  ["HBAR for a function that takes none", () => shop.buy({ amount: 1 }, "", []), "ArgumentError", "NOT_PAYABLE", { argument: "amount" }],
  ["HBAR for a constructor that takes none", () => session.upload(contract, { _contract: { initialBalance: 1 } }),
    "ArgumentError", "NOT_PAYABLE", { argument: "initialBalance" }],
  ["a revert", () => shop.refuse(), "ContractRevertError", "CONTRACT_REVERTED",
    { subject: "Shop.refuse", summary: "Shop.refuse reverted with SoldOut(item: 7)", errorName: "SoldOut" }],
  ["a misspelt event", () => reader.getEvents({ name: "Sod" }), "ArgumentError", "NOT_IN_ABI", { choices: ["Sold"] }],
  ["a filter on what is not indexed", () => reader.getEvents({ where: { price: 1 } }), "ArgumentError", "NOT_IN_ABI",
    { subject: "getEvents", choices: ["item"] }],
  ["a filter's bad value", () => reader.getEvents({ where: { item: -1 } }), "ArgumentError", "INVALID_VALUE", { argument: "where.item" }],
  ["times in the wrong order", () => reader.getEvents({ from: "2.0", to: "1.0" }), "ArgumentError", "CONFLICTING_OPTIONS", { argument: "from" }],
  ["a write through a reader", () => reader.buy("", []), "ConfigurationError", "READ_ONLY",
    { summary: "buy writes, and a reader cannot.", advice: expect.stringContaining("buy.simulate()") }],
  ["an ABI of another contract", async () => (await attach({ abi: ["function pick(uint8) view returns (bool)"] })).pick(1),
    "ArgumentError", "RESULT_MISMATCH", { subject: "pick" }],
  ["an ABI that is none", () => attach({ abi: {} }), "ArgumentError", "INVALID_ABI", { argument: "abi" }],
  ["a required option", () => attach({ id: undefined }), "ArgumentError", "MISSING_VALUE", { subject: "getLiveContract", argument: "id" }],
  ["a choice that does not exist", () => attach({ network: "moon" }), "ArgumentError", "INVALID_VALUE",
    { argument: "network", choices: expect.arrayContaining(["testnet"]) }],
  ["no mirror", () => attach({ mirrorUrl: undefined }), "ConfigurationError", "MIRROR_REQUIRED", {}],
  ["a misspelt option", () => new Token({ name: "A", symbl: "A" }), "ArgumentError", "UNKNOWN_OPTION",
    { subject: "new Token", received: '"symbl"', choices: expect.arrayContaining(["symbol"]) }],
  ["a negative amount", () => new Account({ initialBalance: -1 }), "ArgumentError", "INVALID_VALUE", { argument: "initialBalance" }],
  ["a refusal by the network", async () => (await session.create(new Token({ name: "A", symbol: "A", keys: { pause: null } }))).pause(),
    "TransactionError", "TRANSACTION_REFUSED", { status: "TOKEN_HAS_NO_PAUSE_KEY", advice: expect.stringContaining("keys.pause") }],
  ["a bad setting", () => ApiSession.default({ network: { name: "moon" } }), "ConfigurationError", "INVALID_VALUE",
    { argument: expect.stringContaining("network.name") }],
  ["a missing settings file", () => ApiSession.default({}, MISSING_FILE), "ConfigurationError", "FILE_ACCESS", { path: MISSING_FILE }],
  ["a syntax error", () => source("contract {"), "CompileIssues", "COMPILE_FAILED", {}],
  ["a missing import", () => source('import "./none.sol";'), "CompileIssues", "SOURCE_NOT_FOUND", {}],
  ["a missing source", () => Contract.newFrom({ path: "none.sol" }), "ArgumentError", "SOURCE_NOT_FOUND", { path: "none.sol" }],
  ["a pragma that no solc fits", () => source("pragma solidity 0.3.0;"), "CompileIssues", "COMPILER_UNAVAILABLE", {}],
  ["a bad compiler setting", () => Contract.newFrom({ code: "contract A {}", compiler: { viaIR: 1 } }), "ArgumentError", "INVALID_VALUE",
    { subject: "compiler", argument: "viaIR", expected: "true or false" }],
  ["several contracts", () => solidity("contract A {} contract B {}"), "ArgumentError", "AMBIGUOUS_CONTRACT", { choices: ["A", "B"] }],
  ["no such contract", () => solidity("contract A {}", "B"), "ArgumentError", "CONTRACT_NOT_FOUND", { choices: ["A"] }],
  ["an unlinked library", () => solidity(LIBRARY, "C"), "ArgumentError", "UNLINKED_LIBRARY", { subject: "C", argument: "libraries" }],
  ["a network's bad option", () => LocalNetwork.start({ nodes: 0 }), "ConfigurationError", "INVALID_VALUE", { argument: "nodes" }],
  ["a port in use", () => LocalNetwork.start({ ports: { mirrorRest: Number(new URL(mirrorUrl).port) } }),
    "ConfigurationError", "PORT_UNAVAILABLE", { argument: "ports.mirrorRest" }],
];

it.each(CASES)("gives a code and fields for %s", async (_, action, name, code, fields) => {
  const error = await failureOf(action);
  expect(error).toBeInstanceOf(tendril.TendrilError);
  expect({ ...error, summary: error.summary }).toMatchObject({ name, code, ...fields });
  expect(error.message.startsWith(error.summary)).toBe(true);
});

it("names the contract in a revert", async () => {
  expect((await failureOf(shop.refuse())).contractId).toBe(String(shop.id));
});

it.each([
  ["an argument", (key) => shop.tag(key, "0x0000")],
  ["a struct's field name", (key) => shop.buy("", [{ [key]: 1 }])],
  ["an option's name", (key) => new Account({ [key]: 1 })],
  ["a function's name", (key) => shop.getFunction(key)],
  ["a setting", (key) => ApiSession.default({ network: { name: key } })],
  ["the settings file's path", (key) => ApiSession.default({}, key)],
  ["a URL's password", (key) => attach({ mirrorUrl: `ftp://me:${key.slice(-16)}@127.0.0.1` })],
])("keeps a secret that was given as %s out of every field", async (_, action) => {
  const { privateKey } = network.accounts[1];
  const error = await failureOf(() => action(privateKey));
  expect(error).toBeInstanceOf(tendril.TendrilError);
  expect(inspect(error, { showHidden: true, depth: null })).not.toContain(privateKey.slice(-16));
});
