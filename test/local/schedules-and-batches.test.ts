import {
  BatchTransaction,
  ContractExecuteTransaction,
  PrivateKey,
  ScheduleSignTransaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import { beforeAll, expect, it } from "vitest";
import { expectShapes, hasSpec } from "./mirror-schema.js";
import { keyOf, mirrorId, useBench } from "./support.js";

const bench = useBench();
const pay = (from, hbars = 1) =>
  new TransferTransaction().addHbarTransfer(from, -hbars).addHbarTransfer("0.0.1004", hbars);
const inner = (transaction, key = bench.client.operatorPublicKey) => transaction.batchify(bench.client, key);
const batchOf = async (...parts) => new BatchTransaction({ transactions: await Promise.all(parts) });
const rowsOf = async ({ transactionId }) =>
  (await bench.mirror(`transactions/${mirrorId(transactionId)}`)).json.transactions;

let creation, scheduleId, parts, batch;
beforeAll(async () => {
  creation = await bench.record(pay("0.0.1003").schedule());
  scheduleId = creation.receipt.scheduleId;
  await bench.status(new ScheduleSignTransaction({ scheduleId }), [keyOf(bench.network.accounts[2])]);
  await bench.status(pay("0.0.1005").schedule());
  parts = [await inner(pay("0.0.1001")), await inner(pay("0.0.1003"))];
  batch = await bench.record(await batchOf(...parts));
});

it("shows a scheduled transaction after its creation, under the same id", async () => {
  const rows = await rowsOf(creation);
  expect(rows).toMatchObject([
    { name: "SCHEDULECREATE", scheduled: false, entity_id: String(scheduleId) },
    { name: "CRYPTOTRANSFER", scheduled: true, result: "SUCCESS", node: null },
  ]);
  expect((await bench.mirror(`schedules/${scheduleId}`)).json).toMatchObject({
    consensus_timestamp: rows[0].consensus_timestamp,
    executed_timestamp: rows[1].consensus_timestamp,
    signatures: [{ type: "ED25519" }, { type: "ED25519" }],
  });
});

it("filters and pages the schedules", async () => {
  const ids = async (query) =>
    (await bench.mirror(`schedules?${query}`)).json.schedules.map((row) => row.schedule_id);
  expect(await ids("account.id=0.0.1001&limit=1")).toEqual([String(scheduleId)]);
  expect(await ids(`schedule.id=gt:${scheduleId}`)).toHaveLength(1);
  expect(await ids("account.id=0.0.1003")).toEqual([]);
});

it("shows a failed batch's transactions under their own ids, with nothing moved but fees", async () => {
  const [outer] = await rowsOf(batch);
  expect(outer).toMatchObject({ name: "ATOMICBATCH", result: "INNER_TRANSACTION_FAILED", batch_key: null });
  const rows = (await Promise.all(parts.map(rowsOf))).flat();
  expect(rows.map(({ result }) => result)).toEqual(["REVERTED_SUCCESS", "INVALID_SIGNATURE"]);
  for (const row of rows) {
    expect(row.parent_consensus_timestamp).toBe(outer.consensus_timestamp);
    expect(row.batch_key.key).toBe(bench.client.operatorPublicKey.toStringRaw());
    expect(row.transfers.map(({ account }) => account)).toEqual(["0.0.802", "0.0.1001"]);
    expect(row.transfers[1].amount).toBe(-row.charged_tx_fee);
  }
});

it("refuses a malformed batch at precheck, and one without its batch key at consensus", async () => {
  const precheck = async (building) =>
    String((await (await building).execute(bench.client).catch((error) => error)).status);
  const once = await inner(pay("0.0.1001"));
  const call = inner(new ContractExecuteTransaction({ contractId: "0.0.5000", gas: 30_000 }));
  expect(await precheck(batchOf())).toBe("BATCH_LIST_EMPTY");
  expect(await precheck(batchOf(once, once))).toBe("BATCH_LIST_CONTAINS_DUPLICATES");
  expect(await precheck(batchOf(call, once))).toBe("INVALID_TRANSACTION_BODY");
  const foreign = inner(pay("0.0.1001"), PrivateKey.generateED25519().publicKey);
  expect(await bench.status(await batchOf(foreign))).toBe("INVALID_SIGNATURE");
});

it.skipIf(!hasSpec)("answers in the shapes of the mirror's OpenAPI document", () =>
  expectShapes(bench, [
    ["SchedulesResponse", "schedules"],
    ["Schedule", `schedules/${scheduleId}`],
    ["Error", "schedules/0.0.99999"],
    ["Error", "schedules/nonsense"],
    ["TransactionByIdResponse", `transactions/${mirrorId(creation.transactionId)}`],
    ["TransactionByIdResponse", `transactions/${mirrorId(parts[0].transactionId)}`],
  ]),
);
