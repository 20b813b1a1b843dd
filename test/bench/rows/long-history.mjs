// 100,000 contract calls, each with an event, on the embedded network. A machine's speed drifts in the minutes between
// the two ends, so the last 10,000 take turns with the first 10,000 of a second network, in a second process.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { nextMessage } from "../support/children.mjs";
import { alternate } from "../support/measure.mjs";
import { under, within } from "../support/targets.mjs";

const TOTAL = 100_000;
const COMPARED = 10_000;
/** With the median of such laps, a cold start does not make the first 10,000 look slow. */
const LAP = 1000;

export const order = 100;

/** Resolves to a function that runs a step of history-process.mjs. The process ends with this one. */
async function startNetwork() {
  const child = fork(new URL("../support/history-process.mjs", import.meta.url), [String(LAP)]);
  await nextMessage(child);
  return (step) => {
    child.send(step);
    return nextMessage(child);
  };
}

const lapAndPages = (run) => async () => ({ lap: await run("lap"), ...(await run("pages")) });

export async function measure() {
  const old = await startNetwork();
  for (let sent = 0; sent < TOTAL - COMPARED; sent += LAP) await old("lap");
  const { first, last } = await alternate(
    { rounds: COMPARED / LAP, warmUp: 0 },
    { first: lapAndPages(await startNetwork()), last: lapAndPages(old) },
  );
  const { count, held, peak } = await old("totals");
  assert.equal(count, TOTAL);

  const memory = (work, bytes) => ({ work, unit: "MB", ours: [bytes / 1e6], target: under(1000, "MB") });
  const line = (work, peer, figure) => ({
    work,
    ours: last.flatMap((round) => round[figure]),
    peer,
    theirs: first.flatMap((round) => round[figure]),
    target: within(1.2),
  });
  return [
    line("100,000 transactions: each 1,000 of the last 10,000", "Of a network's first 10,000", "lap"),
    line("A mirror page of 100 transactions, during those", "During the first 10,000", "transactions"),
    line("A mirror page of 100 logs, during those", "During the first 10,000", "logs"),
    memory("Memory held after them and a full collection", held),
    memory("The process's peak memory over them", peak),
  ];
}
