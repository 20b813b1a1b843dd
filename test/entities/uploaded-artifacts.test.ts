import { Contract, File, Json } from "hedera-tendril";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { solidity } from "../support/network.js";
import { expectBadInput, openWorld } from "./support.js";

const { session, sent } = await openWorld();
const contract = await solidity("contract Answer { uint256 public value = 42; }");
const { abi, byteCode } = contract;
const hardhat = { contractName: "Answer", abi, bytecode: `0x${byteCode}`, linkReferences: {} };
const foundry = { abi, bytecode: { object: `0x${byteCode}`, linkReferences: {} } };
const solcOutput = { contracts: { "a.sol": { Answer: { abi, evm: { bytecode: { object: byteCode } } } } } };

/** Each warning, with the number of transactions that had been sent by then. */
let warnings: [string, number][];

beforeEach(() => {
  warnings = [];
  sent.length = 0;
  vi.spyOn(console, "error").mockImplementation((message) => warnings.push([message, sent.length]));
});

afterEach(() => void vi.restoreAllMocks());

it.each([
  ["Hardhat's artifact", hardhat],
  ["Foundry's artifact", foundry],
  ["solc's output", solcOutput],
])("stores %s as JSON, and warns before paying", async (_, artifact) => {
  const { id } = await session.upload(artifact);
  expect(warnings).toEqual([[expect.stringMatching(/for a fee.*Contract\.fromArtifact.*new Json/), 0]]);
  expect((await session.getLiveJson({ id })).toObject()).toEqual(artifact);
});

it("warns of an artifact's text or bytes, and of a serialized contract", async () => {
  const text = `\uFEFF${JSON.stringify(hardhat)}\r\n`;
  for (const contents of [text, Buffer.from(text, "utf16le"), new Blob([text]), contract.serialize()])
    await session.upload(contents);
  expect(warnings.map(([message]) => /Contract\.(\w+).*new File/.exec(message)?.[1])).toEqual([
    ...Array(3).fill("fromArtifact"),
    "deserialize",
  ]);
});

it("gives the same advice where it refuses an artifact", async () => {
  const attempts = [
    () => session.upload({ _format: "hh-sol-artifact-1", ...hardhat }),
    () => session.upload({ ...foundry, id: 0 }),
    () => session.upload(hardhat, 41n),
  ];
  for (const attempt of attempts) await expectBadInput(attempt, /\n.*Contract\.fromArtifact/);
  expect([sent, warnings]).toEqual([[], []]);
});

it("says nothing where the advice is followed, or of other data", async () => {
  const deployed = await session.upload(Contract.fromArtifact(hardhat));
  expect(await deployed.value()).toBe(42n);
  const others = [new Json(hardhat), new File(JSON.stringify(hardhat)), { abi }, { bytecode: "0x00" }, "{"];
  for (const other of others) await session.upload(other);
  expect(warnings).toEqual([]);
});
