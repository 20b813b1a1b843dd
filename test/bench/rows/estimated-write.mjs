// One write with estimated gas and its decoded events, each side on its own in-process network.
import assert from "node:assert/strict";
import { alternate, time } from "../support/measure.mjs";
import { noSlower } from "../support/targets.mjs";
import { deployCounter } from "../support/writers.mjs";

export const order = 60;
export const needsPeers = true;

/** Left alone, Hardhat Network gives each transaction a fixed limit and estimates nothing. */
async function hardhatWriters({ abi, byteCode }) {
  const { ethers } = (await import("../peers/hardhat.cjs")).default;
  const [signer] = await ethers.getSigners();
  const counter = await new ethers.ContractFactory(abi, byteCode, signer).deploy();
  const write = async (overrides) => {
    const { logs } = await (await counter.add(1, overrides)).wait();
    assert.equal(logs[0].args.amount, 1n);
  };
  return {
    estimated: async () => write({ gasLimit: await counter.add.estimateGas(1) }),
    fixed: () => write({}),
  };
}

export async function measure() {
  const { contract, counter } = await deployCounter({ network: { name: "embedded" } });
  const hardhat = await hardhatWriters(contract);
  const write = async () => assert.equal((await counter.add.send(1)).events[0].payload.amount, 1n);
  const { ours, estimated, fixed } = await alternate(
    { rounds: 300, warmUp: 100 },
    { ours: () => time(write), estimated: () => time(hardhat.estimated), fixed: () => time(hardhat.fixed) },
  );
  const work = "One write with estimated gas and its decoded events, embedded";
  return [
    { work, ours, peer: "ethers on Hardhat Network", theirs: estimated, target: noSlower },
    { work, ours, peer: "The same with its default, a fixed gas limit", theirs: fixed },
  ];
}
