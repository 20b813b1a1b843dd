import { ApiSession, type Contract } from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { expectBadInput } from "../entities/support.js";
import { failureOf, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network.js";
import { mirrorProxy } from "../support/proxies.js";

const SINK = `contract Sink {
  constructor(bytes memory) {}
  function take(bytes calldata) external {}
  function lengthOf(bytes calldata data) external pure returns (uint256) { return data.length; }
}`;
const filled = (bytes: number) => new Uint8Array(bytes).fill(255);

let session, contract: Contract, sink;
beforeAll(async () => {
  ({ session } = await ApiSession.default());
  contract = await solidity(SINK);
  sink = await session.upload(contract, "0x");
});

describe("a caller's gas limit that the data alone exceeds", () => {
  const leastIn = (error: Error) => Number(/takes (\d+) gas/.exec(error.message)![1]);

  it("stops a deployment before its file or its fee is paid, and names a limit that the network takes", async () => {
    const upload = (gas: number) => session.upload(contract, { _contract: { gas } }, filled(10_000));
    const before = await tinybarsOf(session);
    const error = await failureOf(upload(300_000));
    expect(error.status).toBe("INSUFFICIENT_GAS");
    expect(leastIn(await failureOf(upload(leastIn(error) - 1)))).toBe(leastIn(error));
    expect(await tinybarsOf(session)).toBe(before);
    expect(await (await upload(leastIn(error))).lengthOf("0x01")).toBe(1n);
  });

  it("stops a schedule before its fee is paid, at the limit at which a node refuses the call", async () => {
    const before = await tinybarsOf(session);
    const starved = await sink.take.transaction({ gas: 100_000 }, filled(4000));
    const least = leastIn(await failureOf(session.schedule(starved)));
    expect((await failureOf(sink.take({ gas: least - 1 }, filled(4000)))).status).toBe("INSUFFICIENT_GAS");
    expect(await tinybarsOf(session)).toBe(before);
    expect((await sink.take.send({ gas: least }, filled(4000))).gasUsed).toBe(BigInt(least));
  });
});

it("refuses initcode above 49,152 bytes before any of it is uploaded", async () => {
  const before = await tinybarsOf(session);
  const upload = session.upload(contract, { _contract: { gas: 5_000_000 } }, filled(49_152));
  await expectBadInput(upload, /the limit is 49152/);
  expect(await tinybarsOf(session)).toBe(before);
});

it("gives a paid view the gas that its data takes, even with one payment", async () => {
  expect(await sink.lengthOf({ queryPayment: 1 }, filled(5800))).toBe(5800n);
});

it("raises the estimate of a mirror that knows no floor", async () => {
  const network = await startNetwork();
  const mirror = await mirrorProxy(network.endpoints.mirrorRest, (path) =>
    path.endsWith("/contracts/call")
      ? [200, JSON.stringify({ result: `0x${(105_000).toString(16)}` })]
      : undefined,
  );
  const own = await sessionOn(network, { mirrorUrl: mirror.url });
  const live = await own.upload(contract, { _contract: { gas: 500_000 } }, "0x");
  const { gasUsed } = await live.take.send(filled(5000));
  expect(gasUsed).toBeGreaterThan(21_000n + 5000n * 40n);
  expect(await live.take.estimateGas(filled(5000))).toBe(gasUsed);
});
