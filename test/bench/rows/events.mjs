// Streams events through iterateEvents, and compares the heap that is left after a full collection.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { ApiSession } from "hedera-tendril";
import { nextMessage } from "../support/children.mjs";
import { within } from "../support/targets.mjs";

const TOTAL = 100_000;
const STEP = TOTAL / 10;

export const order = 110;

async function readInLaps(ticker) {
  const laps = [];
  const heaps = [];
  let count = 0;
  let lapStart = performance.now();
  for await (const { payload } of ticker.iterateEvents({ name: "Tick" })) {
    assert.equal(payload.n, BigInt(count));
    if (++count % STEP !== 0) continue;
    laps.push(performance.now() - lapStart);
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 1e6);
    lapStart = performance.now();
  }
  assert.equal(count, TOTAL);
  return { laps, heaps };
}

export async function measure() {
  const child = fork(new URL("../support/event-network.mjs", import.meta.url), [String(TOTAL)]);
  const { params, id, abi } = await nextMessage(child);
  try {
    const { session } = await ApiSession.default(params);
    const { laps, heaps } = await readInLaps(await session.getLiveContract({ id, abi }));
    await session.close();
    return [
      {
        work: "`iterateEvents`: heap after 100,000 events",
        unit: "MB",
        ours: heaps.slice(-1),
        peer: "After the first 10,000",
        theirs: heaps.slice(0, 1),
        target: within(1.2),
      },
      { work: "`iterateEvents`: each 10,000 events", ours: laps },
    ];
  } finally {
    child.disconnect();
  }
}
