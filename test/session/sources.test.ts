import { mkdirSync, writeFileSync } from "node:fs";
import { ConfigurationError } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf } from "../support/network";
import {
  capture,
  dumpOf,
  expectNoKey,
  isolate,
  networkVariables,
  open,
  operatorVariables,
  payerOf,
  rawKeyOf,
  setVariables,
  walletOf,
  writeVariables,
} from "./support";

let network;
beforeAll(async () => void (network = await LocalNetwork.start()));
afterAll(() => network.stop());
beforeEach(isolate);

describe("precedence", () => {
  it("is parameters, a named file, the environment, .env", async () => {
    const [first, second, third, fourth] = network.accounts;
    writeVariables(".env", { ...networkVariables(network), ...operatorVariables(first) });
    expect(payerOf(await open())).toBe(first.id);
    setVariables(operatorVariables(second));
    expect(payerOf(await open())).toBe(second.id);
    const path = writeVariables("named.env", operatorVariables(third));
    expect(payerOf(await open(path))).toBe(third.id);
    expect(payerOf(await open({}, path))).toBe(third.id);
    expect(payerOf(await open({ wallet: walletOf(fourth) }, path))).toBe(fourth.id);
  });

  it("finds the named file by envPath, else by HEDERAS_ENV_PATH in the environment or .env", async () => {
    const fileOf = (at) => writeVariables(`${at}.env`, operatorVariables(network.accounts[at]));
    writeVariables(".env", { ...networkVariables(network), ENV_PATH: fileOf(1) });
    expect(payerOf(await open())).toBe("0.0.1002");
    setVariables({ ENV_PATH: fileOf(2) });
    expect(payerOf(await open())).toBe("0.0.1003");
    expect(payerOf(await open(fileOf(3)))).toBe("0.0.1004");
  });

  it("takes a blank value for unset", async () => {
    writeVariables(".env", { ...networkVariables(network), ...operatorVariables(network.accounts[2]) });
    setVariables({ NETWORK: " ", OPERATOR_ID: "", OPERATOR_KEY: "", ENV_PATH: "" });
    const session = await open(
      { network: { name: "", nodes: undefined }, wallet: { sdk: { operatorId: null } } },
      "",
    );
    expect([session.network.name, payerOf(session)]).toEqual(["customnet", "0.0.1003"]);
  });

  it("leaves process.env as it was", async () => {
    writeVariables(".env", networkVariables(network));
    const before = { ...process.env };
    await open(writeVariables("named.env", operatorVariables(network.accounts[0])));
    expect({ ...process.env }).toEqual(before);
  });

  it("refuses a named file that is missing or a folder, and passes over a folder called .env", async () => {
    mkdirSync(".env");
    await expect(open("absent.env")).rejects.toThrow(/absent\.env does not exist/);
    await expect(open(".env")).rejects.toThrow(/\.env cannot be read/);
    expect(payerOf(await open(network.params))).toBe("0.0.1001");
    setVariables({ ENV_PATH: "absent.env" });
    await expect(open(network.params)).rejects.toThrow(ConfigurationError);
  });
});

describe("a .env file", () => {
  const NODES = [
    { address: "127.0.0.1:1", accountId: "0.0.3" },
    { address: "127.0.0.1:2", accountId: "0.0.4" },
  ];
  const PLAIN = "HEDERAS_NETWORK=customnet\nHEDERAS_NODES=127.0.0.1:1#3,127.0.0.1:2#4\n";

  // A session with no operator connects to nothing until it is used.
  it.each([
    ["unquoted #", PLAIN],
    [
      "comments",
      `# HEDERAS_NETWORK=embedded\n${PLAIN.replaceAll("\n", " # a note\n")}HEDERAS_OPERATOR_ID= # none`,
    ],
    ["quotes", `HEDERAS_NETWORK='customnet'\nHEDERAS_NODES="127.0.0.1:1 #3, 127.0.0.1:2#0.0.4" # two`],
    ["export and spaces", PLAIN.replace(/^(\w+)=/gm, "  export $1 = ")],
    ["a repeated name", `HEDERAS_NETWORK=embedded\n${PLAIN}`],
    [
      "other programs' lines",
      `${PLAIN}not a setting\nNOTE="a\nHEDERAS_NETWORK=embedded\nb"\nVITE_HEDERAS_NETWORK=x`,
    ],
    ["a byte-order mark and CRLF", `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${PLAIN}`, "utf16le")],
    ["a legacy code page in a comment", Buffer.from(`# café\n${PLAIN}`, "latin1")],
  ])("is read with %s", async (_, contents) => {
    writeFileSync(".env", contents);
    expect((await open()).network).toMatchObject({ name: "customnet", nodes: NODES });
  });

  it.each([
    'HEDERAS_OPERATOR_KEY="KEY_TEXT',
    "HEDERAS_OPERATOR_KEY KEY_TEXT",
    "set HEDERAS_OPERATOR_KEY=KEY_TEXT",
    '$env:HEDERAS_OPERATOR_KEY="KEY_TEXT"',
    '{ "HEDERAS_OPERATOR_KEY": "KEY_TEXT" }',
  ])("is refused at the line %s, which is not quoted back", async (line) => {
    const key = rawKeyOf(network.accounts[0]);
    writeFileSync(".env", PLAIN + line.replace("KEY_TEXT", key));
    const error = await failureOf(open());
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(/^\.env, line 3: .*NAME=value/);
    expectNoKey(dumpOf(error), key);
  });

  it("warns once of a misspelt variable, without its value", async () => {
    const warnings = capture("warn");
    writeVariables(".env", { OPERATOR_KYE: "secret", TESTNET_DEFAULT_CONTRACT_READS: "mirror" });
    await open(network.params);
    await open(network.params);
    expect(warnings).toEqual([
      "Tendril ignores HEDERAS_OPERATOR_KYE in .env. Did you mean HEDERAS_OPERATOR_KEY?",
    ]);
  });
});

describe("bad settings", () => {
  it.each([
    [{ OPERATOR_ID: "0.0.1001" }, /HEDERAS_OPERATOR_ID is set, but HEDERAS_NETWORK .* is not/],
    [{ OPERATOR_KEY: "ab".repeat(32) }, /HEDERAS_OPERATOR_KEY is set, but HEDERAS_NETWORK/],
    [{ NODES: "127.0.0.1:1#3" }, /HEDERAS_NODES is set, but HEDERAS_NETWORK/],
    [
      { NETWORK: "embedded", OPERATOR_ID: "0.0.1001" },
      /HEDERAS_OPERATOR_ID is set, but HEDERAS_OPERATOR_KEY/,
    ],
    [
      { NETWORK: "embedded", OPERATOR_KEY: "ab".repeat(32) },
      /HEDERAS_OPERATOR_KEY is set, but HEDERAS_OPERATOR_ID/,
    ],
    [
      { NETWORK: "embedded", OPERATOR_ID: "1001", OPERATOR_KEY: "ab".repeat(32) },
      /HEDERAS_OPERATOR_ID must be an id/,
    ],
    [{ NETWORK: "customnet" }, /customnet needs HEDERAS_NODES/],
    [{ NETWORK: "test-net" }, /HEDERAS_NETWORK must be one of mainnet, testnet.*"test-net"/],
    [{ NETWORK: "customnet", NODES: "127.0.0.1:1" }, /HEDERAS_NODES must be host:port#account/],
    [{ NETWORK: "customnet", NODES: "127.0.0.1:70000#3" }, /HEDERAS_NODES must be host:port#account/],
    [{ NETWORK: "customnet", NODES: "http://127.0.0.1:1#3" }, /HEDERAS_NODES must be host:port#account/],
    [{ NETWORK: "customnet", NODES: "127.0.0.1:1#x" }, /node account in HEDERAS_NODES/],
    [{ NETWORK: "customnet", MIRROR_URL: "127.0.0.1:1" }, /HEDERAS_MIRROR_URL must be an origin/],
    [
      { NETWORK: "customnet", MIRROR_URL: "http://me:pw@127.0.0.1:1" },
      /not one with a query or credentials\.$/,
    ],
    [{ WALLET_TYPE: "Browser" }, /no signer at window\.hedera/],
    [{ WALLET_CONTROLLER: "DefaultPrivateKey" }, /needs HEDERAS_WALLET_CONTROLLER_DEFAULT_PRIVATE_KEY/],
    [{ LOGGER_ENABLED: "maybe" }, /HEDERAS_LOGGER_ENABLED must be true or false/],
    [{ LOGGER_LEVEL: "loud" }, /HEDERAS_LOGGER_LEVEL must be one of error/],
  ])("names the variable in %j", async (variables, message) => {
    setVariables(variables);
    const error = await failureOf(open());
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(message);
  });

  it.each([
    [{ netwrok: {} }, /no parameter netwrok\. Did you mean network\?/],
    [{ network: "embedded" }, /parameter network must be an object/],
    [{ network: { timeouts: { total: 0 } } }, /network\.timeouts\.total must be an integer/],
    [{ wallet: { signer: {} } }, /wallet\.signer must be a HIP-338 signer/],
    [null, /parameters must be an object/],
  ])("names the parameter in %j", async (params, message) => {
    const error = await failureOf(open(params));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(message);
  });

  it("never joins one source's id to another's key", async () => {
    writeVariables(".env", { ...networkVariables(network), ...operatorVariables(network.accounts[0]) });
    setVariables({ OPERATOR_ID: network.accounts[0].id });
    await expect(open()).rejects.toThrow(/HEDERAS_OPERATOR_KEY .* is not set beside it/);
  });
});
