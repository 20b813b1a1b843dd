import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  AccountCreateTransaction,
  AccountDeleteTransaction,
  AccountUpdateTransaction,
  BatchTransaction,
  ContractFunctionParameters,
  PrivateKey,
  TokenAssociateTransaction,
  TokenCreateTransaction,
  TokenDissociateTransaction,
  TokenUpdateTransaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import { Interface } from "ethers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { Bench, Deployed, keyOf, longZero } from "./support.js";

const ERC20 = new Interface(["function balanceOf(address) view returns (uint256)"]);
const folder = mkdtempSync(join(tmpdir(), "tendril-past-"));
const state = join(folder, "state.jsonl");
let bench: Bench, counter: Deployed, probe: Deployed, token: string, alice: string;

const get = async (path: string) => (await bench.mirror(path)).json;
const lastBlock = async () => (await get("blocks?limit=1")).blocks[0];
const call = (to: string, data: string, block: unknown) =>
  bench.mirror("contracts/call", { to, data, block });

/** All that the tests change, as the mirror shows it now, or at a block. */
async function observe(block?: { number: bigint; timestamp: { to: string } }) {
  const timestamp = block ? `timestamp=${block.timestamp.to}` : "";
  const answers = await Promise.all([
    bench.mirror(`accounts/${alice}?transactions=false&${timestamp}`),
    bench.mirror(`balances?account.id=gte:1001&limit=100&${timestamp}`),
    bench.mirror(`tokens/${token}?${timestamp}`),
    bench.mirror(`tokens/${token}/balances?${timestamp}`),
    bench.mirror(`contracts/${probe.id}?${timestamp}`),
    bench.mirror(`contracts/${probe.id}/state?${timestamp}`),
    bench.mirror(`contracts/${probe.id}/state?slot=0x1&${timestamp}`),
    bench.mirror(`network/fees?${timestamp}`),
    call(counter.address, counter.abi.encodeFunctionData("increment"), block && String(block.number)),
    call(longZero(token), ERC20.encodeFunctionData("balanceOf", [longZero(alice)]), block?.number),
  ]);
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 200));
  return answers;
}

const seen: { block: Awaited<ReturnType<typeof lastBlock>>; answers: object[] }[] = [];

async function step(change: () => Promise<unknown>) {
  await change();
  seen.push({ block: await lastBlock(), answers: await observe() });
}

async function expectEveryPastState() {
  for (const { block, answers } of seen) expect(await observe(block)).toEqual(answers);
}

beforeAll(async () => {
  bench = await new Bench().start({ state });
  const [owner, , holder] = bench.network.accounts;
  alice = holder.id;
  const asAlice = [keyOf(holder)];
  const move = (amount: number) =>
    new TransferTransaction()
      .addTokenTransfer(token, owner.id, -amount)
      .addTokenTransfer(token, alice, amount);
  await step(async () => {
    counter = await bench.deploy("Counter", (flow) =>
      flow.setConstructorParameters(new ContractFunctionParameters().addUint256(1)),
    );
    probe = await bench.deploy("Probe");
    const create = new TokenCreateTransaction({
      ...{ tokenName: "Gold", tokenSymbol: "G", initialSupply: 100 },
      ...{ treasuryAccountId: owner.id, adminKey: keyOf(owner).publicKey },
    });
    token = String((await bench.record(create)).receipt.tokenId);
  });
  await step(() => counter.send("increment"));
  await step(() => probe.send("fill", [0, 3, 5]));
  await step(() =>
    bench.record(new TokenAssociateTransaction({ accountId: alice, tokenIds: [token] }), asAlice),
  );
  await step(() => bench.record(move(7)));
  await step(() =>
    bench.record(new AccountUpdateTransaction({ accountId: alice, stakedNodeId: 0 }), asAlice),
  );
  await bench.network.increaseTime(3600);
  await step(() => probe.send("fill", [1, 2, 0]));
  await step(() => bench.record(new TokenUpdateTransaction({ tokenId: token, tokenName: "Lead" })));
  await step(() => bench.record(move(-7), asAlice));
  await step(() =>
    bench.record(new TokenDissociateTransaction({ accountId: alice, tokenIds: [token] }), asAlice),
  );
  await step(() => counter.send("increment"));
});

afterAll(async () => {
  await bench.stop();
  rmSync(folder, { recursive: true });
});

describe("the past", () => {
  it("is what the mirror showed at the time, and is not changed by a call that writes", async () => {
    expect(new Set(seen.map(({ answers }) => answers[8].json.result)).size).toBe(3);
    await expectEveryPastState();
    await expectEveryPastState();
  });

  it("gives a call its block's number and time, by any name of the block", async () => {
    const { number, hash, timestamp } = seen[2].block;
    for (const block of [String(number), `0x${number.toString(16)}`, hash, hash.slice(2).toUpperCase()]) {
      const { json } = await probe.mirrorCall("blockValues", [], { block });
      const values = [...probe.abi.decodeFunctionResult("blockValues", json.result)];
      expect(values).toEqual(expect.arrayContaining([number, BigInt(timestamp.from.split(".")[0])]));
    }
  });

  it("estimates gas at a block", async () => {
    const estimate = async ({ block }: (typeof seen)[0]) =>
      BigInt((await probe.mirrorCall("fill", [0, 3, 5], { block: block.hash, estimate: true })).json.result);
    expect(await estimate(seen[0])).toBeGreaterThan((await estimate(seen[2])) + 50_000n);
  });

  it("has nothing of what came later", async () => {
    const before = `timestamp=lt:${(await get(`contracts/${counter.id}`)).created_timestamp}`;
    expect((await counter.mirrorCall("increment", [], { block: "earliest" })).json).toEqual({ result: "0x" });
    for (const path of [`contracts/${counter.id}`, `accounts/${counter.id}`, `tokens/${token}`])
      expect((await bench.mirror(`${path}?${before}`)).status).toBe(404);
    expect((await get(`contracts/${counter.id}/state?${before}`)).state).toEqual([]);
    expect(await get("balances?timestamp=1")).toEqual({
      timestamp: null,
      balances: [],
      links: { next: null },
    });
    expect((await bench.mirror("network/exchangerate?timestamp=1")).status).toBe(404);
  });

  it("lists only the slots that were written within a range", async () => {
    const slotsAfter = async ({ block }: (typeof seen)[0]) =>
      (await get(`contracts/${probe.id}/state?timestamp=gt:${block.timestamp.to}`)).state.length;
    expect([await slotsAfter(seen[1]), await slotsAfter(seen[2])]).toEqual([2, 0]);
  });

  it.each([
    ["99999", "Unknown block number"],
    [`0x${"ab".repeat(32)}`, "Unknown block number"],
    ["-1", "block field must be"],
    ["newest", "block field must be"],
  ])("refuses the block %s", async (block, detail) => {
    const { status, json } = await counter.mirrorCall("increment", [], { block });
    expect([status, json._status.messages[0].detail]).toEqual([400, expect.stringContaining(detail)]);
  });

  it.each(["SUCCESS", "INNER_TRANSACTION_FAILED"])(
    "has the state after each transaction of a batch that ends with %s",
    async (status) => {
      const [owner, , , payee] = bench.network.accounts;
      const key = keyOf(owner).publicKey;
      const pay = (from: string) =>
        new TransferTransaction()
          .addHbarTransfer(from, -1)
          .addHbarTransfer(payee.id, 1)
          .batchify(bench.client, key);
      const inner = [
        await pay(owner.id),
        await pay(owner.id),
        await pay(status === "SUCCESS" ? owner.id : alice),
      ];
      let balance = await bench.balance(owner.id);
      expect(await bench.status(new BatchTransaction().setInnerTransactions(inner))).toBe(status);

      const { transactions } = await get(
        `transactions?order=asc&timestamp=gte:${(await lastBlock()).timestamp.from}`,
      );
      expect(transactions).toHaveLength(4);
      for (const { consensus_timestamp: time, transfers } of transactions) {
        balance += transfers.find(({ account }) => account === owner.id).amount;
        expect((await get(`accounts/${owner.id}?timestamp=${time}`)).balance.balance).toBe(balance);
      }
    },
  );

  it("finds the account that had an address at the time", async () => {
    const key = PrivateKey.generateECDSA();
    const create = async () => {
      const { receipt } = await bench.record(new AccountCreateTransaction().setECDSAKeyWithAlias(key), [key]);
      return [String(receipt.accountId), (await lastBlock()).timestamp.to];
    };
    const first = await create();
    await bench.record(new AccountDeleteTransaction({ accountId: first[0], transferAccountId: alice }), [
      key,
    ]);
    for (const [id, time] of [first, await create()])
      expect((await get(`accounts/${key.publicKey.toEvmAddress()}?timestamp=${time}`)).account).toBe(id);
  });

  it("forgets what a restore undid, and survives a restart", async () => {
    const snapshot = await bench.network.snapshot();
    await probe.send("fill", [0, 9, 8]);
    await bench.network.restore(snapshot);
    await step(() => probe.send("fill", [2, 4, 6]));
    await step(() => counter.send("increment"));
    await expectEveryPastState();
    for (let restart = 0; restart < 2; restart++) {
      await bench.stop();
      bench = await new Bench().start({ state });
      [counter, probe] = [counter, probe].map(({ id, abi }) => new Deployed(bench, id, abi));
      await expectEveryPastState();
      await step(() => counter.send("increment"));
    }
  });
});

it("runs a call at an empty block, and keeps one revision for any number of them", async () => {
  const file = join(folder, "timed.jsonl");
  const timed = await new Bench().start({ blockTimeMs: 10, state: file });
  onTestFinished(() => timed.stop());
  const deployed = await timed.deploy("Probe");
  await timed.network.snapshot();
  const newest = async () => (await timed.mirror("blocks?limit=1")).json.blocks[0].number;
  const start = await newest();
  await expect.poll(newest, { timeout: 30_000 }).toBeGreaterThan(start + 60n);

  for (const number of [start + 1n, start + 2n, start + 30n]) {
    const { json: block } = await timed.mirror(`blocks/${number}`);
    const { json } = await deployed.mirrorCall("blockValues", [], { block: block.hash });
    const [timestamp, seenNumber, previousHash] = deployed.abi
      .decodeFunctionResult("blockValues", json.result)
      .slice(4);
    expect([String(timestamp), seenNumber, previousHash]).toEqual([
      block.timestamp.from.split(".")[0],
      number,
      block.previous_hash,
    ]);
  }
  await timed.stop();
  expect(readFileSync(file, "utf8").match(/^\{"revision"/gm)!.length).toBeLessThan(20);
});

it("says that a state file of version 1 kept no past, and keeps the past from then on", async () => {
  const old = join(folder, "version-1.jsonl");
  copyFileSync(new URL("state/version-1.jsonl", import.meta.url), old);
  const opened = await new Bench().start({ state: old });
  onTestFinished(() => opened.stop());
  const [first] = (await opened.mirror("transactions?order=asc&limit=1")).json.transactions;
  const [last] = (await opened.mirror("blocks?limit=1")).json.blocks;
  const balancesAt = (time: string) => opened.mirror(`balances?account.id=0.0.1001&timestamp=${time}`);
  const atEnd = await balancesAt(last.timestamp.to);
  await opened.createAccount(PrivateKey.generateED25519().publicKey);

  expect(atEnd.status).toBe(200);
  expect(await balancesAt(last.timestamp.to)).toEqual(atEnd);
  const { status, json } = await balancesAt(first.consensus_timestamp);
  expect([status, json._status.messages[0].detail]).toEqual([400, expect.stringContaining("version 1")]);
  for (const path of ["network/fees", "accounts/0.0.1001"])
    expect((await opened.mirror(`${path}?timestamp=lte:${first.consensus_timestamp}`)).status).toBe(200);
});
