import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** The contract that the sides of a row share. */
export const COUNTER = fileURLToPath(new URL("../contracts/Counter.sol", import.meta.url));

/** The milliseconds that `work` takes. */
export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The milliseconds from starting `node script ...args` to its exit. Throws if it fails. */
export function timeProcess(script, args, options) {
  return time(() => promisify(execFile)(process.execPath, [fileURLToPath(script), ...args], options));
}

/**
 * Takes `rounds` samples from each side, after `warmUp` that are dropped. The sides take turns, and the order is
 * reversed each round, so that drift and each other's garbage fall on all alike.
 *
 * @example const { ours, theirs } = await alternate({ rounds: 9 }, { ours: () => time(a), theirs: () => time(b) });
 */
export async function alternate({ rounds, warmUp = 1 }, sides) {
  const names = Object.keys(sides);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const name of names) {
      const sample = await sides[name]();
      if (round >= warmUp) samples[name].push(sample);
    }
    names.reverse();
  }
  return samples;
}

/** The value below which `share` of the samples lie. */
export function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export const median = (samples) => quantile(samples, 0.5);
