import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FeeSchedules, FileContentsQuery, FileUpdateTransaction, Hbar } from "@hashgraph/sdk";
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import {
  account,
  ADMIN,
  bytes,
  callContract,
  createAccount,
  fromNow,
  KEY,
  type Message,
  pay,
} from "../statuses/bodies.js";
import { receipt, useNetwork } from "../statuses/rules.js";
import { Bench, HBAR } from "../support.js";
import {
  contentsOf,
  estimateAndSend,
  exchangeRates,
  GAS_AT_1200,
  GAS_AT_852,
  mirror,
  replaced,
  write,
} from "./support.js";

const { network, run, send, newContract } = useNetwork();

const get = async (path: string) => (await mirror(network(), path)).json;
const gasPrice = async (query = "") => (await get(`network/fees?${query}`)).fees[0].gas;
const transferFee = async () => (await estimateAndSend(network(), pay())).fee;
const dearerGas = async () => replaced(await contentsOf(network(), 113), GAS_AT_852, GAS_AT_1200);

let snapshot: number;
beforeEach(async () => void (snapshot = await network().snapshot()));
afterEach(() => network().restore(snapshot));

describe("an update of the exchange rates", () => {
  it("changes fees, receipts and the mirror, whose past keeps the old rate, until a restore", async () => {
    await run(pay());
    const [{ consensus_timestamp: before }] = (await get("transactions?limit=1")).transactions;
    await run(write(112, exchangeRates(6, 5)));

    expect(await transferFee()).toBe(166_666);
    expect((await run(pay())).exchangeRate).toMatchObject({
      currentRate: { centEquiv: 6 },
      nextRate: { centEquiv: 5 },
    });
    expect(await get("network/exchangerate")).toMatchObject({
      current_rate: { cent_equivalent: 6 },
      next_rate: { cent_equivalent: 5 },
    });
    expect([await gasPrice(), await gasPrice(`timestamp=lte:${before}`)]).toEqual([142, 71]);
    expect((await get(`network/exchangerate?timestamp=lte:${before}`)).current_rate.cent_equivalent).toBe(
      360_000,
    );

    await network().restore(snapshot);
    expect([await transferFee(), await gasPrice()]).toEqual([83_333, 71]);
  });

  it("goes over to the next rate when the current one has expired", async () => {
    await run(write(112, exchangeRates(10, 5, fromNow(100).seconds)));
    expect(await transferFee()).toBe(100_000);
    await network().increaseTime(200);
    expect([await gasPrice(), await gasPrice(`timestamp=${fromNow(50).seconds}`)]).toEqual([170, 85]);
    expect(await transferFee()).toBe(200_000);
  });

  it("by 0.0.57 is free, and measured from the rate with which the day began", async () => {
    await run({ payer: ADMIN, cryptoUpdateAccount: { accountIDToUpdate: account(57), key: KEY } });
    const update = (cents: number) =>
      estimateAndSend(network(), write(112, exchangeRates(cents), account(57)));
    expect(await update(15)).toMatchObject({ status: "SUCCESS", fee: 0 });
    expect((await update(16)).status).toBe("EXCHANGE_RATE_CHANGE_LIMIT_EXCEEDED");
    await network().increaseTime(86_400);
    expect((await update(16)).status).toBe("SUCCESS");
  });
});

describe("an update of the fee schedule", () => {
  it("changes the price of gas for payers, contracts and the mirror, and keeps the other prices", async () => {
    const returnsGasPrice = await newContract("3a5f5260205ff3");
    await run(write(113, await dearerGas()));
    const { record, fee } = await estimateAndSend(network(), callContract(returnsGasPrice));
    const { contractCallResult: output, gasUsed } = record.contractCallResult;
    expect([output.at(-1), fee / Number(gasUsed), await gasPrice()]).toEqual([100, 100, 100]);
    const creation = await estimateAndSend(network(), { ...createAccount(), highVolume: true });
    expect([await transferFee(), creation.fee]).toEqual([83_333, 166_666_666]);
  });

  it("may come in parts, and takes effect with the last", async () => {
    const schedule = await dearerGas();
    const { answer } = await send(write(113, schedule.subarray(0, 100)));
    expect([answer, await gasPrice()]).toEqual([receipt("FEE_SCHEDULE_FILE_PART_UPLOADED"), 71]);
    await run({ payer: ADMIN, fileAppend: { fileID: { fileNum: 113 }, contents: schedule.subarray(100) } });
    expect(await gasPrice()).toBe(100);
  });

  it("in its older file is stored, and changes no price", async () => {
    const { current } = FeeSchedules.fromBytes(await contentsOf(network(), 111));
    expect(
      current!.transactionFeeSchedule!.map(({ hederaFunctionality }) => String(hederaFunctionality)),
    ).toEqual(["ContractCall", "ContractCreate", "EthereumTransaction"]);
    await run(write(111, bytes(3)));
    expect([[...(await contentsOf(network(), 111))], await gasPrice()]).toEqual([[1, 1, 1], 71]);
  });
});

it("gives an old state file the fee schedule and no HBAR, and saves the prices that are then set", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tendril-fees-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const state = join(folder, "state.jsonl");
  copyFileSync(new URL("../state/version-1.jsonl", import.meta.url), state);

  const first = await new Bench().start({ state });
  const admin = first.clientOf(first.network.admin);
  const schedule = await new FileContentsQuery({ fileId: "0.0.113" })
    .setQueryPayment(new Hbar(1))
    .execute(admin);
  const contents = replaced(Buffer.from(schedule), GAS_AT_852, GAS_AT_1200);
  for (const update of [
    { fileId: "0.0.113", contents },
    { fileId: "0.0.112", contents: exchangeRates(6) },
  ])
    expect(await first.status(new FileUpdateTransaction(update), [], admin)).toBe("SUCCESS");
  await first.stop();

  const second = await new Bench().start({ state });
  onTestFinished(() => second.stop());
  expect((await second.mirror("network/fees")).json.fees[0].gas).toBe(200n);
  const balances: Message[] = await second.walk("balances?limit=100");
  expect(balances.reduce((total, { balance }) => total + balance, 0n)).toBe(50_000_000_000n * HBAR);
});
