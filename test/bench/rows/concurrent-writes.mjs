// 1,000 writes that start at once, on a network of 7 nodes.
import assert from "node:assert/strict";
import { alternate, time } from "../support/measure.mjs";
import { timesTheThroughput } from "../support/targets.mjs";
import { deployCounter, plainWriter, tendrilWriter, withNetworkProcess } from "../support/writers.mjs";

const WRITES = 1000;
/**
 * The SDK signs all of them before it sends the first. With 1,000 that takes a minute or more, and on a busy
 * machine they expire meanwhile. Signing sets its rate, so fewer do not lower it.
 */
const SDK_WRITES = 50;

export const order = 80;

export const measure = () =>
  withNetworkProcess({ nodes: 7 }, async (params) => {
    const { counter } = await deployCounter(params);
    const rateOf = (write, count) => async () => {
      const before = await counter.count();
      const taken = await time(() => Promise.all(Array.from({ length: count }, write)));
      assert.equal((await counter.count()) - before, BigInt(count));
      return count / (taken / 1000);
    };
    const samples = await alternate(
      { rounds: 2 },
      {
        ours: rateOf(tendrilWriter(counter), WRITES),
        theirs: rateOf(plainWriter(params, counter), SDK_WRITES),
      },
    );
    return [
      {
        work: "1,000 concurrent writes, 7 nodes",
        unit: "a second",
        peer: `The SDK with its defaults, ${SDK_WRITES} at once`,
        ...samples,
        target: timesTheThroughput(8),
      },
    ];
  });
