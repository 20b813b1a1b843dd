import { id } from "ethers";
import { ApiSession, Contract } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { beforeAll, expect, it } from "vitest";
import { failureOf, mirrorCatchUp, solidity } from "../support/network";

let session, Relay, relay, pointer;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  Relay = await solidity(`contract Relay {
    struct Job { function() external view returns (uint256)[] steps; bytes24 tag; }
    event Kept(function() external view returns (uint256) indexed target, Job job);
    error Unwanted(function() external view returns (uint256) target);
    constructor(function() external first) {}
    function seven() external pure returns (uint256) { return 7; }
    function own() external view returns (function() external view returns (uint256)) { return this.seven; }
    function run(function() external view returns (uint256) target) external view returns (uint256) { return target(); }
    function run(bytes24) external pure returns (uint256) { return 24; }
    function keep(Job calldata job) external { emit Kept(job.steps[0], job); }
    function reject(function() external view returns (uint256) target) external pure { revert Unwanted(target); }
  }`);
  relay = await session.upload(Contract.deserialize(Relay.serialize()), new Uint8Array(24));
  pointer = relay.address.toLowerCase() + id("seven()").slice(2, 10);
});

it("passes and returns a function as its address and selector", async () => {
  expect(await relay.own()).toBe(pointer);
  expect(await relay.getFunction("run(function)")(pointer)).toBe(7n);
  expect(await relay.getFunction("run(bytes24)")(pointer)).toBe(24n);
  expect(await failureOf(relay.reject(pointer))).toMatchObject({ errorName: "Unwanted", args: [pointer] });
  expect((await failureOf(relay.reject(relay.address))).message).toContain("exactly 24 bytes");
});

it("has it in structs, arrays and events", async () => {
  const job = { steps: [pointer], tag: pointer };
  const kept = { name: "Kept", payload: { target: pointer, job } };
  expect((await relay.keep.send(job)).events).toEqual([kept]);
  const query = { name: "Kept(function,(function[],bytes24))", where: { target: pointer } };
  expect(await relay.getEvents(query)).toMatchObject([kept]);
});

it("reads it in every form of ABI, in a session and in the reader", async () => {
  await mirrorCatchUp();
  const { mirrorUrl } = session.network;
  for (const abi of [Relay.abi, Relay.interface, Relay.interface.format(), JSON.stringify(Relay.abi)]) {
    const [live, reader] = [
      await session.getLiveContract({ id: relay, abi }),
      await getLiveContract({ id: relay.address, abi, mirrorUrl }),
    ];
    for (const contract of [live, reader])
      expect(await contract.getFunction("run(function)")(pointer)).toBe(7n);
    expect((await live.keep.send([[pointer], pointer])).events).toHaveLength(1);
  }
  expect(Contract.fromArtifact({ abi: Relay.abi, bytecode: Relay.byteCode }).equals(Relay)).toBe(true);
  expect(Relay.interface.encodeFunctionData("reject", [pointer])).toBe(await relay.reject.encode(pointer));
});
