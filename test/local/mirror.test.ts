import { existsSync, readFileSync } from "node:fs";
import { ContractFunctionParameters, type TransactionRecord, TransferTransaction } from "@hashgraph/sdk";
import { Ajv } from "ajv";
import { beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { compiled } from "./compile.js";
import { type Deployed, HBAR, longZero, mirrorId, tinybars, useBench } from "./support.js";

const bench = useBench();
let counter: Deployed;
let incremented: TransactionRecord;
let reverted: TransactionRecord;
let unsigned: TransactionRecord;

beforeAll(async () => {
  counter = await bench.deploy("Counter", (flow) =>
    flow.setConstructorParameters(new ContractFunctionParameters().addUint256(1)),
  );
  incremented = (await counter.send("increment")).record;
  reverted = (await counter.send("refuse")).record;
  unsigned = await bench.record(
    new TransferTransaction().addHbarTransfer("0.0.1003", -1).addHbarTransfer("0.0.1005", 1),
  );
});

describe("accounts", () => {
  it("writes a balance above 2^53 exactly", async () => {
    const admin = bench.clientOf(bench.network.admin);
    await bench.status(
      new TransferTransaction()
        .addHbarTransfer("0.0.2", "-0.00000001")
        .addHbarTransfer("0.0.1005", "0.00000001"),
      [],
      admin,
    );
    expect(await bench.balance("0.0.2")).toBe((50_000_000_000n - 10_000_000n) * HBAR - 1n);
  });

  it("finds an account by id or by either address, and a contract too", async () => {
    const { id, evmAddress } = bench.network.accounts[1];
    for (const name of [id, "1002", evmAddress, evmAddress.slice(2).toUpperCase(), longZero(id)]) {
      expect((await bench.mirror(`accounts/${name}`)).json).toMatchObject({
        account: id,
        evm_address: evmAddress,
      });
    }
    expect((await bench.mirror(`accounts/${counter.id}`)).json.evm_address).toBe(counter.address);
  });

  it("pages through an account's transactions, newest first", async () => {
    const all = (await bench.mirror("accounts/0.0.1001?limit=100")).json.transactions;
    expect(all[0].transaction_id).toBe(mirrorId(unsigned.transactionId));
    const paged = [];
    for (let path = "accounts/0.0.1001?limit=2"; path;) {
      const { json } = await bench.mirror(path);
      paged.push(...json.transactions);
      path = json.links.next?.replace("/api/v1/", "");
    }
    expect(paged).toEqual(all);
  });
});

describe("transactions", () => {
  it("lists one that failed, with its fee", async () => {
    const { transactions } = (await bench.mirror(`transactions/${mirrorId(unsigned.transactionId)}`)).json;
    expect(transactions).toMatchObject([
      {
        name: "CRYPTOTRANSFER",
        result: "INVALID_SIGNATURE",
        charged_tx_fee: tinybars(unsigned.transactionFee),
      },
    ]);
  });

  it("gives a call's result and logs, or its revert data", async () => {
    const result = (await bench.mirror(`contracts/results/${mirrorId(incremented.transactionId)}`)).json;
    expect(BigInt(result.call_result)).toBe(2n);
    expect(counter.abi.parseLog(result.logs[0])?.args.value).toBe(2n);
    const failure = (await bench.mirror(`contracts/results/${mirrorId(reverted.transactionId)}`)).json;
    expect(counter.abi.parseError(failure.error_message)?.args[0]).toBe("not today");
  });
});

describe("calls", () => {
  it("simulates writes, many at once, and keeps none", async () => {
    const results = await Promise.all(Array.from({ length: 10 }, () => counter.read("increment")));
    expect(results).toEqual(Array(10).fill(3n));
    expect(await counter.read("count")).toBe(2n);
  });

  it("gives a revert's status, reason and data", async () => {
    const { status, json } = await counter.mirrorCall("refuse");
    const data = counter.abi.encodeErrorResult("Error", ["not today"]);
    expect([status, json._status.messages]).toEqual([
      400,
      [{ message: "CONTRACT_REVERT_EXECUTED", detail: "not today", data }],
    ]);
  });

  it("estimates a creation, with value", async () => {
    const call = {
      data: compiled("Child").bytecode,
      from: longZero("0.0.1001"),
      value: HBAR,
      estimate: true,
    };
    const gas = Number((await bench.mirror("contracts/call", call)).json.result);
    const child = await bench.deploy("Child", (flow) => flow.setGas(gas).setInitialBalance(1));
    expect(await bench.balance(child.id)).toBe(HBAR);
    const tooMuch = await bench.mirror("contracts/call", { ...call, value: 2n ** 62n });
    expect(tooMuch.json._status.messages[0].message).toBe("INSUFFICIENT_PAYER_BALANCE");
  });

  it.each([
    { to: "0x12" },
    { data: "0xabc" },
    { gas: 20_999 },
    { gas: 15_000_001 },
    { value: 1 },
    { value: -1 },
    { estimate: "yes" },
  ])("refuses %j", async (fields) => {
    const { status, json } = await counter.mirrorCall("count", [], fields);
    expect(status).toBe(400);
    expect(json._status.messages[0].detail).toContain(Object.keys(fields)[0]);
  });
});

it.each([
  ["accounts/0.0.99999", 404],
  ["accounts/1.0.1001", 404],
  ["accounts/0.0.99999/tokens", 404],
  ["tokens/0.0.1001", 404],
  ["contracts/0.0.1001", 404],
  ["transactions/0.0.1001-1-1", 404],
  ["accounts/nonsense", 400],
  ["transactions/0.0.1001@1.1", 400],
  ["network/stake", 501],
  ["network/fees?timestamp=1", 501],
])("answers %s with %i", async (path, status) => {
  expect((await bench.mirror(path)).status).toBe(status);
});

it("is open to any origin, and refuses a body that is not JSON", async () => {
  const post = (type: string) =>
    fetch(`${bench.network.endpoints.mirrorRest}/api/v1/contracts/call`, {
      method: "POST",
      headers: { "content-type": type },
      body: "{",
    });
  const response = await post("application/json");
  expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([400, "*"]);
  expect((await post("text/plain")).status).toBe(415);
});

it("reads a body of unknown length, up to a limit", async () => {
  const post = (text: string) =>
    fetch(`${bench.network.endpoints.mirrorRest}/api/v1/contracts/call`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: new Blob([text]).stream(),
      duplex: "half",
    } as RequestInit);
  const call = JSON.stringify({ to: counter.address, data: counter.abi.encodeFunctionData("count") });
  expect((await post(call)).status).toBe(200);
  expect((await post(call.padEnd(1024 * 1024 + 1))).status).toBe(413);
});

const SPEC = new URL("../../../shared/reference/mirror-openapi.yml", import.meta.url);
if (!existsSync(SPEC))
  console.warn("Skipping the mirror's schema check: ../shared/reference/mirror-openapi.yml is absent.");

it.skipIf(!existsSync(SPEC))("answers in the shapes of the mirror node's OpenAPI document", async () => {
  // OpenAPI 3.0 allows `nullable` without a `type`, and JSON Schema does not.
  const { components } = parse(readFileSync(SPEC, "utf8"), (_key, value) =>
    value?.nullable && !value.type ? { ...value, nullable: undefined } : value,
  );
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false }).addSchema(
    { components },
    "mirror",
  );
  const call = (name: string) => ({ to: counter.address, data: counter.abi.encodeFunctionData(name) });
  const answers: [string, string, object?][] = [
    ["AccountBalanceTransactions", "accounts/0.0.1001"],
    ["AccountBalanceTransactions", "accounts/0.0.1002?transactions=false"],
    ["AccountBalanceTransactions", `accounts/${counter.id}`],
    ["TokenRelationshipResponse", "accounts/0.0.1001/tokens"],
    ["Error", "tokens/0.0.5"],
    ["ContractResponse", `contracts/${counter.address}`],
    ["ContractResultDetails", `contracts/results/${mirrorId(incremented.transactionId)}`],
    ["ContractResultDetails", `contracts/results/${mirrorId(reverted.transactionId)}`],
    ["TransactionByIdResponse", `transactions/${mirrorId(unsigned.transactionId)}`],
    ["NetworkExchangeRateSetResponse", "network/exchangerate"],
    ["NetworkFeesResponse", "network/fees"],
    ["ContractCallResponse", "contracts/call", call("count")],
    ["ContractCallResponse", "contracts/call", { ...call("increment"), estimate: true }],
    ["Error", "contracts/call", call("refuse")],
  ];
  for (const [schema, path, body] of answers) {
    const { status, json } = await bench.mirror(path, body);
    const plain = JSON.parse(
      JSON.stringify(json, (_key, value) => (typeof value === "bigint" ? Number(value) : value)),
    );
    ajv.validate(`mirror#/components/schemas/${schema}`, plain);
    expect({ path, isError: status !== 200, errors: ajv.errors }).toEqual({
      path,
      isError: schema === "Error",
      errors: null,
    });
  }
});
