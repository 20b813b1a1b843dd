// One write and its receipt, with fixed gas and an ED25519 key, on a network of 32 nodes.
import { alternate, time } from "../support/measure.mjs";
import { timesFaster, within } from "../support/targets.mjs";
import {
  deployCounter,
  plainWriter,
  tendrilWriter,
  tunedWriter,
  withNetworkProcess,
} from "../support/writers.mjs";

const WORK = "One write and its receipt, fixed gas, 32 nodes";

export const order = 30;

const compare = (counts, ours, theirs) =>
  alternate(counts, { ours: () => time(ours), theirs: () => time(theirs) });

export const measure = () =>
  withNetworkProcess({ nodes: 32 }, async (params) => {
    const { counter } = await deployCounter(params);
    const ours = tendrilWriter(counter);
    const tuned = await compare({ rounds: 500, warmUp: 200 }, ours, tunedWriter(params, counter));
    const plain = await compare({ rounds: 20, warmUp: 2 }, ours, plainWriter(params, counter));
    return [
      { work: WORK, peer: "The SDK with its defaults", ...plain, target: timesFaster(20) },
      { work: WORK, peer: "The SDK, native signer, one node", ...tuned, target: within(1.3) },
    ];
  });
