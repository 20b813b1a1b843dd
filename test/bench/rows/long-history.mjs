// 100,000 contract calls, each with an event, on the embedded network. The memory is the network's and the session's.
import assert from "node:assert/strict";
import { alternate, time } from "../support/measure.mjs";
import { under, within } from "../support/targets.mjs";
import { deployCounter, tendrilWriter } from "../support/writers.mjs";

const TOTAL = 100_000;
const COMPARED = 10_000;
/** With the median of such laps, a cold start does not make the first 10,000 look slow. */
const LAP = 1000;
const AT_ONCE = 20;
const PAGE = 100;

export const order = 100;

async function lap(write) {
  for (let sent = 0; sent < LAP; sent += AT_ONCE) await Promise.all(Array.from({ length: AT_ONCE }, write));
}

/** The newest page of the payer's transactions, and of the contract's logs. */
function timePages({ mirror, wallet }, counter) {
  const page = (path, field) => () =>
    time(async () => assert.equal((await mirror.get(`${path}limit=${PAGE}`))[field].length, PAGE));
  return alternate(
    { rounds: 20, warmUp: 20 },
    {
      transactions: page(`/api/v1/transactions?account.id=${wallet.account.id}&`, "transactions"),
      logs: page(`/api/v1/contracts/${counter.id}/results/logs?`, "logs"),
    },
  );
}

/** Pages are timed after every lap, since the two ends cannot alternate and a machine's speed drifts. */
async function timeStretch(session, counter) {
  const samples = { laps: [], transactions: [], logs: [] };
  while (samples.laps.length < COMPARED / LAP) {
    samples.laps.push(await time(() => lap(tendrilWriter(counter))));
    const { transactions, logs } = await timePages(session, counter);
    samples.transactions.push(...transactions);
    samples.logs.push(...logs);
  }
  return samples;
}

export async function measure() {
  const { session, counter } = await deployCounter({ network: { name: "embedded" } });
  const first = await timeStretch(session, counter);
  for (let sent = COMPARED; sent < TOTAL - COMPARED; sent += LAP) await lap(tendrilWriter(counter));
  const last = await timeStretch(session, counter);
  assert.equal(await counter.count(), BigInt(TOTAL));
  const peak = process.resourceUsage().maxRSS * 1024;
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();

  const memory = (work, bytes) => ({ work, unit: "MB", ours: [bytes / 1e6], target: under(1000, "MB") });
  const line = (work, peer, figure) => ({
    work,
    ours: last[figure],
    peer,
    theirs: first[figure],
    target: within(1.2),
  });
  return [
    line("100,000 transactions: each 1,000 of the last 10,000", "Of the first 10,000", "laps"),
    line("A mirror page of 100 transactions, during those", "During the first 10,000", "transactions"),
    line("A mirror page of 100 logs, during those", "During the first 10,000", "logs"),
    memory("Memory held after them and a full collection", heapUsed + external),
    memory("The process's peak memory over them", peak),
  ];
}
