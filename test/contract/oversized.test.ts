import { ApiSession, Contract } from "hedera-tendril";
import { getLiveContract } from "hedera-tendril/reader";
import { beforeAll, describe, expect, it } from "vitest";
import { expectBadInput } from "../entities/support.js";
import { sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";

const SINK = `contract Sink {
  event Heard(string indexed text);
  constructor(bytes memory) {}
  function takeBytes(bytes calldata) external {}
  function takeText(string calldata) external {}
  function takeTable(uint256[][] calldata) external {}
  function lengthOf(bytes calldata data) external pure returns (uint256) { return data.length; }
}`;
const TEN_MB = 10_000_000;
const DEEP = `${"(".repeat(3000)}bool${")".repeat(3000)}`;

let session, contract: Contract, sink;

beforeAll(async () => {
  ({ session } = await ApiSession.default());
  contract = await solidity(SINK);
  sink = await session.upload(contract, "0x");
});

describe("a type nested 3,000 deep", () => {
  const entryOf = (input: unknown) => ({ type: "function", name: "f", inputs: [input], outputs: [] });

  it.each([
    ["a function", `function f(${DEEP})`],
    ["a result", `function f() returns (${DEEP})`],
    ["an event", `event E(${DEEP.replaceAll("(", "tuple(")})`],
    ["a JSON entry's parameter", entryOf(DEEP)],
    ["a JSON struct's field", entryOf({ type: "tuple", components: [DEEP] })],
  ])("is refused in %s", async (_, entry) => {
    const given = { id: sink.id, abi: [entry] };
    await expectBadInput(session.getLiveContract(given), /entry 0 .* more than 32 deep/);
    await expectBadInput(getLiveContract({ ...given, network: "localnet" }), /more than 32 deep/);
  });

  it("is refused in an artifact and in a serialized contract", async () => {
    const saved = JSON.parse(contract.serialize());
    const junk = JSON.parse(`${"[".repeat(100_000)}${"]".repeat(100_000)}`);
    for (const abi of [[entryOf(DEEP)], [{ ...entryOf("bool"), junk }]]) {
      await expectBadInput(() => Contract.deserialize({ ...saved, abi }), /is damaged.*nests.* deep/);
      await expectBadInput(
        () => Contract.fromArtifact({ abi, bytecode: "0x00" }),
        /is damaged.*nests.* deep/,
      );
    }
  });

  it("names no function and no event", async () => {
    await expectBadInput(() => sink.getFunction(`takeBytes(${DEEP})`), /has no function/);
    await expectBadInput(() => sink.onEvent(`Heard(${DEEP})`, () => undefined), /has no event/);
  });
});

it("takes a signature whose structs nest 32 deep, and any number of them side by side", async () => {
  const nested = (depth: number) => `${"(".repeat(depth)}bool${")".repeat(depth)}`;
  const attach = (signature: string) =>
    session.getLiveContract({ id: sink.id, abi: [`function ${signature}`] });
  const signature = `f(${nested(32)},${nested(32)})`;
  expect((await attach(signature)).getFunction(signature)).toBeTypeOf("function");
  await expectBadInput(attach(`f(${nested(33)})`), /more than 32 deep/);
});

describe("huge arguments", () => {
  it("are refused by their size, and nothing is paid", async () => {
    const before = await tinybarsOf(session);
    const bytes = new Uint8Array(TEN_MB);
    const attempts = [
      () => sink.takeBytes(bytes),
      () => sink.takeBytes(`0x${"00".repeat(TEN_MB)}`),
      () => sink.takeBytes.estimateGas(bytes),
      () => sink.takeText("x".repeat(TEN_MB)),
      // These rows are one array, so they fit in memory only as long as nothing copies them.
      () => sink.takeTable(Array(100_000).fill(Array(100_000).fill(1))),
      () => sink.lengthOf(bytes),
      () => session.upload(contract, bytes),
    ];
    for (const attempt of attempts) await expectBadInput(attempt, /over 3750000 bytes of arguments/);
    expect(await tinybarsOf(session)).toBe(before);
  });

  it("are refused in a constructor before the mirror is asked for an estimate", async () => {
    const network = await startNetwork();
    const mirror = await mirrorProxy(network.endpoints.mirrorRest);
    const own = await sessionOn(network, { mirrorUrl: mirror.url });
    await expectBadInput(own.upload(contract, new Uint8Array(600_000)), /the limit is 49152/);
    expect(mirror.paths).not.toContain("/api/v1/contracts/call");
  });

  it("leave a view free to take more than a transaction can", async () => {
    expect(await sink.lengthOf(new Uint8Array(100_000))).toBe(100_000n);
  });

  it("are not made up for a huge fixed array", async () => {
    const abi = [
      "function takeBytes(uint256[4000000000])",
      "function lengthOf(bytes) view returns (uint256[4000000000][4000000000])",
    ];
    const wrong = await session.getLiveContract({ id: sink.id, abi });
    await expectBadInput(wrong.takeBytes([1]), /an array of 4000000000/);
    await expectBadInput(wrong.takeBytes(Array(4_000_000_000)), /\[0\] must be an integer/);
    await expectBadInput(wrong.lengthOf("0x"), /the ABI may not be this contract's/);
  });
});
