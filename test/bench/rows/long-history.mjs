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

async function lapsOf(write, count) {
  const lap = async () => {
    for (let sent = 0; sent < LAP; sent += AT_ONCE) await Promise.all(Array.from({ length: AT_ONCE }, write));
  };
  const laps = [];
  while (laps.length < count / LAP) laps.push(await time(lap));
  return laps;
}

/** The newest page of the payer's transactions, and of the contract's logs. */
function timePages({ mirror, wallet }, counter) {
  const page = (path, field) => () =>
    time(async () => assert.equal((await mirror.get(`${path}limit=${PAGE}`))[field].length, PAGE));
  return alternate(
    { rounds: 100, warmUp: 300 },
    {
      transactions: page(`/api/v1/transactions?account.id=${wallet.account.id}&`, "transactions"),
      logs: page(`/api/v1/contracts/${counter.id}/results/logs?`, "logs"),
    },
  );
}

export async function measure() {
  const { session, counter } = await deployCounter({ network: { name: "embedded" } });
  const write = tendrilWriter(counter);
  const first = { laps: await lapsOf(write, COMPARED), ...(await timePages(session, counter)) };
  await lapsOf(write, TOTAL - 2 * COMPARED);
  const last = { laps: await lapsOf(write, COMPARED), ...(await timePages(session, counter)) };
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
    line("A mirror page of 100 transactions, after them", "After the first 10,000", "transactions"),
    line("A mirror page of 100 logs, after them", "After the first 10,000", "logs"),
    memory("Memory held after them and a full collection", heapUsed + external),
    memory("The process's peak memory over them", peak),
  ];
}
