// 1,000 writes that start at once, on a network of 7 nodes.
import assert from "node:assert/strict";
import { time } from "../support/measure.mjs";
import { timesTheThroughput } from "../support/targets.mjs";
import { deployCounter, plainWriter, tendrilWriter, withNetworkProcess } from "../support/writers.mjs";

const WRITES = 1000;

export const order = 80;

export const measure = () =>
  withNetworkProcess({ nodes: 7 }, async (params) => {
    const { counter } = await deployCounter(params);
    const writers = { ours: tendrilWriter(counter), theirs: plainWriter(params, counter) };
    const samples = { ours: [], theirs: [] };
    // The SDK's turn takes most of a minute, so it has one, between Tendril's.
    for (const side of ["ours", "ours", "theirs", "ours"]) {
      const before = await counter.count();
      const taken = await time(() => Promise.all(Array.from({ length: WRITES }, writers[side])));
      assert.equal((await counter.count()) - before, BigInt(WRITES));
      samples[side].push(WRITES / (taken / 1000));
    }
    return [
      {
        work: "1,000 concurrent writes, 7 nodes",
        unit: "a second",
        peer: "The SDK with its defaults",
        ...samples,
        target: timesTheThroughput(8),
      },
    ];
  });
