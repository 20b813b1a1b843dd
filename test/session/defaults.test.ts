import { Hbar, Status } from "@hashgraph/sdk";
import { ApiSession, ConfigurationError } from "hedera-tendril";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { failureOf, solidity } from "../support/network";
import { capture, isolate, open, setVariables, transfer, writeVariables } from "./support";

let contract;
beforeAll(async () => {
  contract = await solidity(
    "contract Cell { uint256 public value; event Made(); constructor() { emit Made(); } function set(uint256 next) external returns (bool) { value = next; return true; } }",
  );
});
beforeEach(() => {
  isolate();
  setVariables({ NETWORK: "embedded" });
});

const withDefaults = (defaults) => open({ session: { defaults } });

describe("session defaults", () => {
  it("start as documented, and cannot be changed", async () => {
    const { defaults } = await open();
    expect(defaults).toEqual({
      contractReads: "auto",
      paidFallbacks: true,
      onlyReceiptsFromContractRequests: false,
      emitConstructorLogs: true,
      emitLiveContractReceipts: false,
    });
    expect(() => (defaults.contractReads = "mirror")).toThrow(TypeError);
  });

  it.each([
    ["CONTRACT_CREATION_GAS", "900000", "contractCreationGas", 900_000, 800_000],
    ["CONTRACT_TRANSACTION_GAS", "90000", "contractTransactionGas", 90_000, 80_000],
    ["PAID_FALLBACKS", "off", "paidFallbacks", false, true],
    ["CONTRACT_READS", "Mirror", "contractReads", "mirror", "consensus"],
    ["CONTRACT_REQUESTS_RETURN_ONLY_RECEIPTS", "TRUE", "onlyReceiptsFromContractRequests", true, false],
    ["EMIT_CONSTRUCTOR_LOGS", "0", "emitConstructorLogs", false, true],
    ["EMIT_LIVE_CONTRACTS_RECEIPTS", "yes", "emitLiveContractReceipts", true, false],
    ["PAYMENT_FOR_CONTRACT_QUERY", "20000000", "paymentForContractQuery", 20_000_000n, 5n],
    ["TOKEN_CREATE_TRANSACTION_FEE", "5000000000", "tokenCreateTransactionFee", 5_000_000_000n, 7n],
  ])("take %s, and its parameter over it", async (name, text, parameter, value, stronger) => {
    setVariables({ [`DEFAULT_${name}`]: text });
    expect((await open()).defaults[parameter]).toBe(value);
    expect((await withDefaults({ [parameter]: stronger })).defaults[parameter]).toBe(stronger);
  });

  it("prefer the network's own variable within a source, and follow changeNetwork", async () => {
    writeVariables(".env", { EMBEDDED_DEFAULT_CONTRACT_READS: "mirror" });
    setVariables({
      DEFAULT_CONTRACT_READS: "consensus",
      DEFAULT_CONTRACT_CREATION_GAS: "100000",
      EMBEDDED_DEFAULT_CONTRACT_CREATION_GAS: "200000",
    });
    const { session, controller } = await ApiSession.default();
    expect(session.defaults).toMatchObject({ contractCreationGas: 200_000, contractReads: "consensus" });
    controller.changeNetwork({ name: "customnet", nodes: "127.0.0.1:1#3" });
    expect(session.defaults.contractCreationGas).toBe(100_000);
  });

  it.each([100, "100", "100t", 100n, Hbar.fromTinybars(100)])("count the fee %s in tinybars", async (fee) => {
    expect((await withDefaults({ paymentForContractQuery: fee })).defaults.paymentForContractQuery).toBe(
      100n,
    );
  });

  it.each([
    ["CONTRACT_CREATION_GAS", "20000", /from 21000 to 15000000/],
    ["CONTRACT_TRANSACTION_GAS", "1,000,000", /an integer .* not "1,000,000"/],
    ["CONTRACT_READS", "node", /one of auto, mirror, consensus/],
    ["PAYMENT_FOR_CONTRACT_QUERY", "1.5", /whole number of tinybars.* not "1\.5"/],
    ["PAYMENT_FOR_CONTRACT_QUERY", "2 hbar", /whole number of tinybars.* not "2 hbar"/],
    ["PAYMENT_FOR_CONTRACT_QUERY", "-1", /must not be negative/],
  ])("refuse %s=%s", async (name, text, message) => {
    setVariables({ [`DEFAULT_${name}`]: text });
    const error = await failureOf(open());
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toContain(`HEDERAS_DEFAULT_${name}`);
    expect(error.message).toMatch(message);
  });

  it("govern deploys and calls", async () => {
    const session = await withDefaults({
      contractCreationGas: 777_000,
      contractTransactionGas: 88_000,
      onlyReceiptsFromContractRequests: true,
      emitConstructorLogs: false,
      emitLiveContractReceipts: true,
    });
    const limits = [];
    session.subscribeToReceiptsWith(({ transaction }) => limits.push(transaction.gas.toNumber()));
    const cell = await session.upload(contract);
    expect(cell.logs).toEqual([]);
    expect((await cell.set(5)).status).toBe(Status.Success);
    expect(limits).toEqual([777_000, 88_000]);
  });
});

describe("the logger", () => {
  it.each([
    [{}, []],
    [{ LOGGER_LEVEL: "debug" }, []],
    [{ LOGGER_ENABLED: "true" }, [/^\[tendril\] info: .*SUCCESS \(0\.0\.1001@/]],
    [{ LOGGER_ENABLED: "true", LOGGER_LEVEL: "DEBUG" }, [/debug: .*sending 0\.0\.1001@/, /info: /]],
    [{ LOGGER_ENABLED: "true", LOGGER_LEVEL: "warn" }, []],
  ])("under %j writes %s", async (variables, expected) => {
    const lines = capture("error");
    setVariables(variables);
    await (await open()).execute(transfer("0.0.1001", "0.0.1002"));
    expect(lines).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  it("is session.log, and obeys its parameter over its variable", async () => {
    const lines = capture("error");
    setVariables({ LOGGER_ENABLED: "true" });
    (await open({ logger: { enabled: false } })).log.error("unheard");
    (await open()).log.warn("heard");
    expect(lines).toEqual(["[tendril] warn: heard"]);
  });
});
