import {
  ContractFunctionParameters,
  CustomFeeLimit,
  CustomFixedFee,
  TopicCreateTransaction,
  TopicMessageSubmitTransaction,
  type TransactionRecord,
  TransferTransaction,
} from "@hashgraph/sdk";
import { proto } from "#proto";
import { keccak256 } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { compiled } from "./compile.js";
import { fundedWallet, signed, wrapped } from "./ethereum-support.js";
import { type Answer, expectShapes, hasSpec, uncheckedRoutes } from "./mirror-schema.js";
import { createToken } from "./statuses/bodies.js";
import { signed as signedBody } from "./statuses/wire.js";
import { type Deployed, HBAR, longZero, mirrorId, tinybars, useBench } from "./support.js";
import { useTokenScene } from "./token-scene.js";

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

const scene = useTokenScene(bench);
const { coins, collections, strangers } = scene;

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
    expect(all[0].transaction_id).toBe(mirrorId(scene.sale.transactionId));
    expect(await bench.walk("accounts/0.0.1001?limit=2")).toEqual(all);
  });
});

describe("transactions", () => {
  it("lists none for an account that does not exist", async () => {
    expect((await bench.mirror("transactions?account.id=0.0.99999")).json.transactions).toEqual([]);
  });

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

  it("shows a payer's limits on custom fees", async () => {
    const { topicId } = (await bench.record(new TopicCreateTransaction())).receipt;
    const limit = new CustomFeeLimit().setAccountId("0.0.1002").setFees([new CustomFixedFee({ amount: 7 })]);
    const submit = new TopicMessageSubmitTransaction({
      topicId: topicId!,
      message: "hello",
    }).setCustomFeeLimits([limit]);
    const { transactionId } = await bench.record(submit, [], bench.clientOf(bench.network.accounts[1]));
    expect((await bench.mirror(`transactions/${mirrorId(transactionId)}`)).json.transactions).toMatchObject([
      { max_custom_fees: [{ account_id: "0.0.1002", amount: 7n, denominating_token_id: null }] },
    ]);
  });

  it("tells a scheduled transaction from the one that scheduled it", async () => {
    const transfer = new TransferTransaction().addHbarTransfer("0.0.1002", -1).addHbarTransfer("0.0.1005", 1);
    const { transactionId } = await bench.record(
      transfer.schedule(),
      [],
      bench.clientOf(bench.network.accounts[1]),
    );
    const named = async (scheduled: boolean) =>
      (await bench.mirror(`transactions/${mirrorId(transactionId)}?scheduled=${scheduled}`)).json
        .transactions;
    expect(await named(false)).toMatchObject([{ name: "SCHEDULECREATE" }]);
    expect(await named(true)).toMatchObject([{ name: "CRYPTOTRANSFER", scheduled: true }]);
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
  ["network/fees?colour=1", 501],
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

describe("the shapes of the mirror node's OpenAPI document", () => {
  let answers: Answer[];

  beforeAll(async () => {
    const { topicId } = (await bench.record(new TopicCreateTransaction())).receipt;
    await bench.record(new TopicMessageSubmitTransaction({ topicId: topicId!, message: "hello" }));
    const message = (await bench.mirror(`topics/${topicId}/messages/1`)).json;
    const transfer = new TransferTransaction().addHbarTransfer("0.0.1003", -1).addHbarTransfer("0.0.1005", 1);
    const { scheduleId } = (await bench.record(transfer.schedule())).receipt;
    const wallet = await fundedWallet(bench);
    const data = counter.abi.encodeFunctionData("refuse");
    // One that reverts, one that creates, and one that never runs.
    const relayed = [];
    for (const fields of [
      { type: 0, to: counter.address, data },
      { nonce: 1, data: "0x00" },
      { type: 1, data },
    ])
      relayed.push(await signed(wallet, fields));
    for (const raw of relayed) await bench.record(wrapped(raw));
    const { timestamp } = (await bench.mirror(`contracts/results/${mirrorId(incremented.transactionId)}`))
      .json;
    const call = (name: string) => ({ to: counter.address, data: counter.abi.encodeFunctionData(name) });

    answers = [
      ["AccountBalanceTransactions", "accounts/0.0.1001"],
      ["AccountBalanceTransactions", "accounts/0.0.1002?transactions=false"],
      ["AccountBalanceTransactions", `accounts/${counter.id}`],
      ["TokenRelationshipResponse", "accounts/0.0.1001/tokens"],
      ["Error", "tokens/0.0.5"],
      ["ContractResponse", `contracts/${counter.address}`],
      ["ContractResultDetails", `contracts/results/${mirrorId(incremented.transactionId)}`],
      ["ContractResultDetails", `contracts/results/${mirrorId(reverted.transactionId)}`],
      ["ContractActionsResponse", `contracts/results/${mirrorId(reverted.transactionId)}/actions`],
      ["OpcodesResponse", `contracts/results/${mirrorId(reverted.transactionId)}/opcodes?memory=true`],
      ["TransactionByIdResponse", `transactions/${mirrorId(unsigned.transactionId)}`],
      ["ContractLogsResponse", `contracts/${counter.id}/results/logs`],
      ["ContractLogsResponse", "contracts/results/logs"],
      ["Error", "contracts/results/logs?topic0=1"],
      ["NetworkExchangeRateSetResponse", "network/exchangerate"],
      ["NetworkFeesResponse", "network/fees"],
      [
        "FeeEstimateResponse",
        "network/fees?mode=STATE",
        proto.Transaction.encode(signedBody(createToken()).transaction).finish(),
      ],
      ["ContractCallResponse", "contracts/call", call("count")],
      ["ContractCallResponse", "contracts/call", { ...call("increment"), estimate: true }],
      ["Error", "contracts/call", call("refuse")],
      ["TokenInfo", `tokens/${coins[0]}`],
      ["TokenInfo", `tokens/${collections[0]}`],
      ["TokenBalancesResponse", `tokens/${coins[0]}/balances`],
      ["TokenRelationshipResponse", `accounts/${scene.owner}/tokens`],
      ["Nfts", `accounts/${scene.owner}/nfts`],
      ["Nfts", `tokens/${collections[0]}/nfts`],
      ["Nft", `tokens/${collections[0]}/nfts/1`],
      ["CryptoAllowancesResponse", `accounts/${scene.owner}/allowances/crypto`],
      ["TokenAllowancesResponse", `accounts/${scene.owner}/allowances/tokens`],
      ["NftAllowancesResponse", `accounts/${scene.owner}/allowances/nfts`],
      ["TokenAirdropsResponse", `accounts/${scene.owner}/airdrops/outstanding?token.id=${coins[0]}`],
      // A real mirror gives an NFT's airdrop a null amount, which the document does not allow.
      ["TokenAirdropsResponse", `accounts/${strangers[0]}/airdrops/pending?token.id=${coins[0]}`],
      ["ContractLogsResponse", `contracts/${coins[0]}/results/logs`],
      ["ContractLogsResponse", `contracts/${collections[0]}/results/logs`],
      ["TransactionsResponse", "transactions?limit=100"],
      ["TransactionByIdResponse", `transactions/${mirrorId(scene.sale.transactionId)}`],
      ["AccountsResponse", "accounts?account.id=gte:1000"],
      ["AccountsResponse", "accounts?balance=false"],
      ["BalancesResponse", "balances"],
      ["TokensResponse", "tokens"],
      ["ContractsResponse", "contracts"],
      ["ContractStateResponse", `contracts/${counter.id}/state`],
      ["ContractResultsResponse", "contracts/results?internal=true"],
      ["ContractResultsResponse", `contracts/${counter.id}/results`],
      ["ContractResultDetails", `contracts/${counter.id}/results/${timestamp}`],
      ...relayed.map((raw): Answer => ["ContractResultDetails", `contracts/results/${keccak256(raw)}`]),
      ["BlocksResponse", "blocks"],
      ["Block", "blocks/0"],
      ["NetworkNodesResponse", "network/nodes"],
      ["RegisteredNodesResponse", "network/registered-nodes"],
      ["Topic", `topics/${topicId}`],
      ["TopicMessagesResponse", `topics/${topicId}/messages`],
      ["TopicMessage", `topics/${topicId}/messages/1`],
      ["TopicMessage", `topics/messages/${message.consensus_timestamp}`],
      ["SchedulesResponse", "schedules"],
      ["Schedule", `schedules/${scheduleId}`],
    ];
  });

  it("are asked of every route that is served", () => {
    expect(uncheckedRoutes(answers)).toEqual([]);
    expect(uncheckedRoutes(answers.filter(([, path]) => path !== "network/nodes"))).toEqual([
      "/network/nodes",
    ]);
  });

  it.skipIf(!hasSpec)("fit every answer", () => expectShapes(bench, answers));
});
