import {
  ContractFunctionParameters,
  TokenCreateTransaction,
  type TransactionRecord,
  TokenType,
  TransferTransaction,
} from "@hashgraph/sdk";
import { Interface, keccak256, toBeHex } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { compiled } from "./compile.js";
import { fundedWallet, signed, wrapped } from "./ethereum-support.js";
import { type Deployed, keyOf, longZero, mirrorId, useBench } from "./support.js";

const bench = useBench();
const timeOf = ({ consensusTimestamp: { seconds, nanos } }: TransactionRecord) =>
  `${seconds}.${String(nanos).padStart(9, "0")}`;
const get = async (path: string) => (await bench.mirror(path)).json;
const listIn = (json: object) => Object.values(json).find(Array.isArray)!;
const list = async (path: string) => listIn(await get(path));
const PRNG = new Interface(["function getPseudorandomSeed()"]).encodeFunctionData("getPseudorandomSeed");

let counter: Deployed, probe: Deployed;
let incremented: TransactionRecord, forwarded: TransactionRecord;
let sender: string, hash: string, block: { number: bigint; hash: string };

beforeAll(async () => {
  const { accounts } = bench.network;
  counter = await bench.deploy("Counter", (flow) =>
    flow.setConstructorParameters(new ContractFunctionParameters().addUint256(1)),
  );
  probe = await bench.deploy("Probe");
  await probe.send("fill", [0, 3, 5]);
  forwarded = (await probe.send("forward", [longZero("0.0.361"), 500_000, PRNG])).record;
  await counter.send("refuse");
  const wallet = await fundedWallet(bench);
  const raw = await signed(wallet, {
    to: counter.address,
    data: counter.abi.encodeFunctionData("increment"),
  });
  [sender, hash] = [wallet.address, keccak256(raw)];
  await bench.record(wrapped(raw));
  for (const [from, to] of [
    [1, 2],
    [2, 1],
    [1, 3],
  ]) {
    const transfer = new TransferTransaction()
      .addHbarTransfer(accounts[from].id, -1)
      .addHbarTransfer(accounts[to].id, 1);
    await bench.record(transfer, [keyOf(accounts[from])]);
  }
  const adminKey = keyOf(accounts[0]).publicKey;
  const token = { tokenSymbol: "T", treasuryAccountId: accounts[0].id, supplyKey: adminKey };
  await bench.record(new TokenCreateTransaction({ ...token, tokenName: "Gold coin", adminKey }));
  await bench.record(
    new TokenCreateTransaction({ ...token, tokenName: "Old art", tokenType: TokenType.NonFungibleUnique }),
  );

  incremented = (await counter.send("increment")).record;
  [block] = await list("blocks?limit=1");
});

it.each<[string, () => string, number]>([
  ["an account's debits", () => "transactions?account.id=0.0.1002&type=debit", 2],
  ["an account's credits", () => "transactions?account.id=0.0.1002&type=credit", 1],
  ["two accounts' transactions", () => "transactions?account.id=0.0.1002&account.id=1003", 3],
  ["a range of accounts", () => "transactions?account.id=gt:0.0.1002&account.id=lte:0.0.1004", 3],
  ["an address's transactions", () => `transactions?account.id=${sender}&type=debit`, 1],
  ["failures", () => "transactions?result=fail", 1],
  ["two types", () => "transactions?transactiontype=ethereumtransaction&transactiontype=TOKENCREATION", 3],
  ["all results", () => "contracts/results?internal=false", 7],
  ["results with system calls", () => "contracts/results?internal=true", 8],
  ["a sender's results", () => `contracts/results?from=${sender}`, 1],
  ["a contract's own calls", () => `contracts/results?from=${probe.id}&internal=true`, 1],
  ["a contract's results", () => `contracts/${counter.address}/results?internal=true`, 4],
  ["a contract's results from a sender", () => `contracts/${counter.id}/results?from=0.0.1001`, 3],
  ["results before a time", () => `contracts/${counter.id}/results?timestamp=lt:${timeOf(incremented)}`, 3],
  ["a block's results", () => `contracts/results?block.number=${toBeHex(block.number)}`, 1],
  ["a place in a block", () => `contracts/results?block.hash=${block.hash}&transaction.index=0`, 1],
  ["another contract in a block", () => `contracts/${probe.id}/results?block.number=${block.number}`, 0],
  ["logs by Ethereum hash", () => `contracts/results/logs?transaction.hash=${hash}`, 1],
  ["two blocks", () => `blocks?block.number=gte:${block.number - 1n}`, 2],
  ["the block of a time", () => `blocks?timestamp=gte:${timeOf(incremented)}`, 1],
  ["contracts", () => "contracts?contract.id=gt:0.0.1000", 2],
  ["a contract by address", () => `contracts?contract.id=${probe.address}`, 1],
  ["slots", () => `contracts/${probe.id}/state?slot=gte:0x0`, 3],
  ["accounts", () => "accounts?account.id=gte:1001&account.id=lt:0.0.1004", 3],
  [
    "the account of a key",
    () => `accounts?account.publickey=${keyOf(bench.network.accounts[1]).publicKey}`,
    1,
  ],
  ["a balance by address", () => `balances?account.id=${sender}`, 1],
  ["an unknown account's balance", () => "balances?account.id=0.0.99999", 0],
  ["large balances", () => `balances?account.balance=gt:${10n ** 18n}`, 1],
  ["an account's tokens", () => "tokens?account.id=0.0.1001", 2],
  ["tokens of a type", () => "tokens?type=non_fungible_unique", 1],
  [
    "an admin's tokens",
    () => `tokens?publickey=${keyOf(bench.network.accounts[0]).publicKey.toStringRaw()}`,
    1,
  ],
])("pages through %s in both orders", async (_, start, count) => {
  const all = await list(`${start()}&order=asc`);
  expect(all).toHaveLength(count);
  expect(await bench.walk(`${start()}&order=asc&limit=1`)).toEqual(all);
  expect(await bench.walk(`${start()}&order=desc&limit=1`)).toEqual(all.reverse());
});

it("finds tokens by a part of their name", async () => {
  expect((await list("tokens?name=OLD")).map(({ name }) => name)).toEqual(["Gold coin", "Old art"]);
});

it("gives a slot's value and the time of its last write", async () => {
  expect(await list(`contracts/${counter.id}/state?slot=0`)).toMatchObject([
    { slot: toBeHex(0, 32), value: toBeHex(3, 32), timestamp: timeOf(incremented) },
  ]);
});

describe("a contract result", () => {
  it("is the same by id, hash and time", async () => {
    const result = await get(`contracts/results/${mirrorId(incremented.transactionId)}`);
    expect(result).toMatchObject({ block_number: block.number, call_result: toBeHex(3, 32) });
    expect(await get(`contracts/results/${result.hash}`)).toEqual(result);
    expect(await get(`contracts/${counter.id}/results/${timeOf(incremented)}`)).toEqual(result);
  });

  it("shows a system call by its nonce", async () => {
    expect(await get(`contracts/results/${mirrorId(forwarded.transactionId)}?nonce=1`)).toMatchObject({
      from: probe.address,
      contract_id: "0.0.361",
      function_parameters: PRNG,
    });
  });
});

describe("blocks", () => {
  it("form a chain from block 0 that holds every transaction", async () => {
    const blocks = await list("blocks?order=asc&limit=100");
    expect(blocks.map(({ number }) => Number(number))).toEqual([...blocks.keys()]);
    expect(BigInt(blocks[0].hash)).not.toBe(0n);
    expect(blocks.slice(1).map((each) => each.previous_hash)).toEqual(
      blocks.slice(0, -1).map((each) => each.hash),
    );
    for (const { count, timestamp } of blocks) {
      const held = await list(
        `transactions?limit=100&timestamp=gte:${timestamp.from}&timestamp=lte:${timestamp.to}`,
      );
      expect(held).toHaveLength(Number(count));
    }
    const total = blocks.reduce((sum, { count }) => sum + Number(count), 0);
    expect(await list("transactions?limit=100")).toHaveLength(total);
  });

  it("sum up their results, and are found by number or hash", async () => {
    const { bloom, gas_used } = await get(`contracts/results/${mirrorId(incremented.transactionId)}`);
    expect(block).toMatchObject({ logs_bloom: bloom, gas_used, count: 1n });
    for (const name of [block.number, block.hash, block.hash.slice(2).toUpperCase()])
      expect(await get(`blocks/${name}`)).toEqual(block);
  });
});

it.each([
  ["blocks/99999", 404],
  [`blocks/${toBeHex(1, 32)}`, 404],
  [`contracts/results/${toBeHex(1, 32)}`, 404],
  ["contracts/0.0.1001/results/1.5", 404],
  ["contracts/0.0.1001/state", 404],
  ["blocks/latest", 400],
  ["contracts/0.0.1001/results/soon", 400],
  ["contracts/results?transaction.index=0", 400],
  [`contracts/results?block.number=1&block.hash=${toBeHex(1, 32)}`, 400],
  ["contracts/results?from=me", 400],
  ["transactions?type=both", 400],
  ["accounts?account.publickey=12", 400],
  ["tokens?name=old&token.id=0.0.5", 400],
  ["tokens?type=rare", 400],
  ["balances?timestamp=soon", 400],
])("answers %s with %i", async (path, status) => {
  expect((await bench.mirror(path)).status).toBe(status);
});

it("keeps the initcode of a contract that another created", async () => {
  const probe = await bench.deploy("Probe");
  const [child] = (await probe.send("create")).values;
  expect((await get(`contracts/${child}`)).bytecode).toBe(`0x${compiled("Child").bytecode}`);
});
