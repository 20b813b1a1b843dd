import { createServer } from "node:http";
import { inspect } from "node:util";
import * as tendril from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { failureOf, sessionOn, solidity } from "../support/network";

const { ApiSession, Contract, ContractRegistry } = tendril;
const RAW_KEY = "5c".repeat(32);
const URL_SECRET = "q7Zx9Kd2Lm4Np6Rs8Tv0Wy1B";
const OUTPUT = { contracts: { "a.sol:A": { abi: [], bin: "00" }, "a.sol:B": { abi: [], bin: "00" } } };

let network, session, contract, box;

beforeAll(async () => {
  network = await LocalNetwork.start();
  session = await sessionOn(network);
  contract = await solidity("contract Box { function put(bytes calldata) external {} }");
  box = await session.upload(contract);
});

afterAll(async () => {
  await session.close();
  await network.stop();
});

async function expectError(action, name, code, fields = {}) {
  const error = await failureOf(action);
  expect(error).toBeInstanceOf(tendril[name]);
  expect(error).toMatchObject({ code, ...fields });
  expect(inspect(error, { depth: null })).not.toMatch(new RegExp(`${RAW_KEY.slice(0, 20)}|${URL_SECRET}`));
}

const changed = (fields) => Contract.deserialize({ ...JSON.parse(contract.serialize()), ...fields });
const upload = (options) => session.upload(contract, { _contract: options });
const attach = (id) => session.getLiveContract({ id, abi: contract.abi });

// prettier-ignore
it.each([
  ["no source", () => Contract.newFrom({}), "MISSING_VALUE", { subject: "Contract.newFrom", choices: ["path", "code"] }],
  ["two sources", () => Contract.newFrom({ path: "a.sol", code: "a" }), "CONFLICTING_OPTIONS", { choices: ["path", "code"] }],
  ["an artifact that is not JSON", () => Contract.fromArtifact("{"), "DAMAGED_DATA", { subject: "The artifact" }],
  ["an artifact that is a number", () => Contract.fromArtifact(7), "INVALID_VALUE", { expected: "a JSON object", received: "7" }],
  ["an artifact with no ABI", () => Contract.fromArtifact({ bytecode: "00" }), "INVALID_ABI", { subject: "The artifact" }],
  ["solc output with no name", () => Contract.fromArtifact(OUTPUT), "AMBIGUOUS_CONTRACT", { choices: ["a.sol:A", "a.sol:B"] }],
  ["solc output without the name", () => Contract.fromArtifact(OUTPUT, { name: "C" }), "CONTRACT_NOT_FOUND", { argument: "name" }],
  ["a newer serialized contract", () => changed({ version: 2 }), "NEWER_FORMAT", {}],
  ["changed bytecode", () => changed({ byteCode: "00" }), "DAMAGED_DATA", { subject: "The serialized contract" }],
  ["a library that is no id", () => contract.link({ Maths: "x" }), "INVALID_VALUE", { argument: "libraries.Maths", received: '"x"' }],
  ["a mistyped library", () => contract.link({ Maths: "0.0.5-aaaaa" }), "WRONG_CHECKSUM", { argument: "libraries.Maths" }],
  ["a change to the registry", () => (ContractRegistry.A = []), "UNSUPPORTED", { subject: "ContractRegistry" }],
  ["an interface's upload", () => session.upload(Contract.fromArtifact({ abi: [], bytecode: "" })), "UNSUPPORTED", { subject: "Contract" }],
  ["too much call data", () => box.put(new Uint8Array(7008)), "TOO_LARGE", { subject: "Box.put", received: "7076 bytes" }],
  ["a key of no known type", () => upload({ adminKey: RAW_KEY }), "INVALID_KEY", { argument: "adminKey", advice: expect.stringContaining("DER") }],
  ["a key that is a number", () => upload({ adminKey: 1 }), "INVALID_KEY", { argument: "adminKey" }],
  ["a missing contract", () => attach("0.0.99999"), "ENTITY_NOT_FOUND", { entityId: "0.0.99999" }],
  ["two recipients of a deletion", () => box.deleteEntity({ transferAccountId: "0.0.2", transferContractId: "0.0.3" }), "CONFLICTING_OPTIONS", { subject: "deleteEntity" }],
  ["connecting to no session", () => box.connect({}), "INVALID_VALUE", { subject: "connect", argument: "session" }],
])("%s is an ArgumentError with its code and fields", (_, action, code, fields) =>
  expectError(action, "ArgumentError", code, fields),
);

it("a deleted contract is named by its id", async () => {
  const live = await upload({});
  await live.deleteEntity();
  await expectError(attach(live.id), "ArgumentError", "ENTITY_DELETED", { entityId: live.id.toString() });
});

const localnet = (sdk) => ({ network: { name: "localnet" }, wallet: { sdk } });

// prettier-ignore
it.each([
  ["an unknown parameter", { logger: { levl: "info" } }, "UNKNOWN_OPTION", { received: '"levl"', choices: ["enabled", "level"] }],
  ["a group that is no object", { logger: 5 }, "INVALID_VALUE", { argument: "logger", expected: "an object" }],
  ["a controller with no key", { wallet: { controller: { type: "DefaultPrivateKey" } } }, "MISSING_VALUE", { argument: "wallet.controller.default.operatorKey" }],
  ["a node with no port", { network: { name: "customnet", nodes: "127.0.0.1#3" } }, "INVALID_VALUE", { argument: "network.nodes" }],
  ["a mirror URL with a query", { network: { name: "customnet", mirrorUrl: `http://127.0.0.1:1?key=${URL_SECRET}` } }, "INVALID_VALUE", { argument: "network.mirrorUrl" }],
  ["an operator with no key", localnet({ operatorId: "0.0.2" }), "MISSING_VALUE", { argument: "wallet.sdk.operatorKey" }],
  ["a key that lacks a digit", localnet({ operatorId: "0.0.2", operatorKey: RAW_KEY.slice(1) }), "INVALID_KEY", { argument: "wallet.sdk.operatorKey", advice: expect.stringContaining("64 hex digits") }],
])("%s is a ConfigurationError with its code and fields", (_, params, code, fields) =>
  expectError(() => ApiSession.default(params), "ConfigurationError", code, fields),
);

it("a simulation with no mirror names the setting", async () => {
  const mirrorless = await sessionOn(network, { mirrorUrl: undefined });
  onTestFinished(() => mirrorless.close());
  await expectError(box.connect(mirrorless).put.simulate("0x"), "ConfigurationError", "MIRROR_REQUIRED", {
    subject: "Box.put",
    argument: "network.mirrorUrl",
  });
});

describe("a mirror", () => {
  it.each([
    ["that drops connections", "UNREACHABLE", (response) => response.destroy()],
    [
      "that stays busy",
      "RATE_LIMITED",
      (response) => response.writeHead(429, { "retry-after": "60" }).end("{}"),
    ],
    ["that refuses the request", "BAD_RESPONSE", (response) => response.writeHead(400).end("{}")],
    ["that leaves out the list", "BAD_RESPONSE", (response) => response.end("{}")],
  ])("%s gives %s", async (_, code, answer) => {
    const server = createServer((_request, response) => answer(response));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const mirrorUrl = `http://127.0.0.1:${server.address().port}/${URL_SECRET}`;
    const readOnly = await sessionOn(network, { account: null, mirrorUrl });
    onTestFinished(async () => {
      await readOnly.close();
      server.closeAllConnections();
      server.close();
    });
    await expectError(readOnly.mirror.list("/api/v1/tokens", "tokens").next(), "NetworkError", code);
  });
});
