// Streams events through iterateEvents, and prints the heap that is left after a full collection.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { ApiSession } from "hedera-tendril";

const TOTAL = 100_000;
const STEP = TOTAL / 10;

const child = fork(new URL("event-network.mjs", import.meta.url), [String(TOTAL)]);
const { params, id, abi } = await new Promise((resolve, reject) =>
  child.once("message", resolve).once("exit", () => reject(new Error("The network's process ended."))),
);
try {
  const { session } = await ApiSession.default(params);
  const ticker = await session.getLiveContract({ id, abi });
  console.log(" events   heap MB   seconds");
  let count = 0;
  let lapStart = performance.now();
  for await (const { payload } of ticker.iterateEvents({ name: "Tick" })) {
    assert.equal(payload.n, BigInt(count));
    if (++count % STEP !== 0) continue;
    const seconds = (performance.now() - lapStart) / 1000;
    globalThis.gc();
    const heap = process.memoryUsage().heapUsed / 1e6;
    console.log(String(count).padStart(7), heap.toFixed(1).padStart(9), seconds.toFixed(2).padStart(9));
    lapStart = performance.now();
  }
  assert.equal(count, TOTAL);
  await session.close();
} finally {
  child.disconnect();
}
