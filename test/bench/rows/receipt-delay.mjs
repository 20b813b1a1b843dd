// How long after consensus a write's promise resolves, and how often each side asks meanwhile.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { LocalNetwork } from "hedera-tendril/local";
import { under } from "../support/targets.mjs";
import { deployCounter, plainWriter, tendrilWriter } from "../support/writers.mjs";

/** From 2.5 to 4.5 s, in steps that do not keep time with either side's polls. */
const DELAYS_MS = Array.from({ length: 13 }, (_, step) => Math.round(2500 + (step * 2000) / 12));
/** Between the starts of two networks' writes, so that one's signing seldom delays another's poll. */
const STAGGER_MS = 70;
const PEER = "The SDK with its defaults";

export const order = 50;

/**
 * Tendril and the SDK each have a copy of the gRPC client, and both are watched. Gives the count of receipt queries
 * by `host:port`.
 */
function countPolls() {
  const polls = new Map();
  const require = createRequire(import.meta.url);
  const copies = [require, createRequire(require.resolve("@hashgraph/sdk"))].map((load) =>
    load("@grpc/grpc-js"),
  );
  for (const { Client } of new Set(copies)) {
    const { makeUnaryRequest } = Client.prototype;
    Client.prototype.makeUnaryRequest = function (path, ...rest) {
      const address = this.getChannel().getTarget().replace("dns:", "");
      if (path.endsWith("/getTransactionReceipts")) polls.set(address, (polls.get(address) ?? 0) + 1);
      return makeUnaryRequest.call(this, path, ...rest);
    };
  }
  return polls;
}

/** A network with this delay, and for each side a function that samples one write on it. */
async function sidesAt(consensusDelayMs, polls) {
  let consensusAt;
  const onTransaction = ({ type, reachedConsensus }) => {
    if (type === "contractCall" && reachedConsensus) consensusAt = performance.now();
  };
  const network = await LocalNetwork.start({ consensusDelayMs, onTransaction });
  const { counter } = await deployCounter(network.params);
  const sample = (write) => async () => {
    polls.delete(network.endpoints.grpc);
    const start = performance.now();
    await write();
    const end = performance.now();
    assert.ok(consensusAt > start);
    return { late: end - consensusAt, rate: polls.get(network.endpoints.grpc) / ((end - start) / 1000) };
  };
  return { ours: sample(tendrilWriter(counter)), theirs: sample(plainWriter(network.params, counter)) };
}

export async function measure() {
  const polls = countPolls();
  const networks = await Promise.all(DELAYS_MS.map((delay) => sidesAt(delay, polls)));
  const samples = { ours: [], theirs: [] };
  await Promise.all(
    networks.map(async (sides, place) => {
      await sleep(place * STAGGER_MS);
      for (const name of place % 2 ? ["ours", "theirs"] : ["theirs", "ours"])
        samples[name].push(await sides[name]());
    }),
  );
  const figures = (pick) => ({ peer: PEER, ours: pick(samples.ours), theirs: pick(samples.theirs) });
  const lateness = (all) => all.map(({ late }) => late);
  return [
    {
      work: "Consensus to the resolved promise, delays of 2.5 to 4.5 s",
      ...figures(lateness),
      target: under(300, "ms"),
    },
    {
      work: `The longest of those ${DELAYS_MS.length}`,
      ...figures((all) => [Math.max(...lateness(all))]),
      target: under(300, "ms"),
    },
    {
      work: "Receipt queries meanwhile, which are free",
      unit: "a second",
      ...figures((all) => all.map(({ rate }) => rate)),
      target: under(8, "a second"),
    },
  ];
}
