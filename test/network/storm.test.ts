// `npm run test:storm` runs this in full: 1,000 writes under each of 20 seeds.
import fc from "fast-check";
import { ResultUnavailableError, TendrilError, UnknownOutcomeError } from "hedera-tendril";
import { expect, it } from "vitest";
import { behindProxies, pass, precheck, receiptAnswer, RECEIPTS, throttling } from "../support/faults";
import { sessionOn, solidity } from "../support/network";

const isFull = process.env.npm_lifecycle_event === "test:storm";
const [WRITES, SEEDS] = isFull ? [1000, 20] : [120, 2];
const CALL = "contractCallMethod";
const FAULT_RATE = 0.2;

const LOSSES = [
  () => "reset",
  () => "stall",
  ({ forward }) => forward().then(() => "reset"),
  ({ forward }) => forward().then(() => "stall"),
  () => Buffer.from("not protobuf"),
];
const NODE_FAULTS = {
  [CALL]: [...LOSSES, ...["BUSY", "PLATFORM_NOT_ACTIVE", "OK"].map((status) => () => precheck(status))],
  [RECEIPTS]: [...LOSSES, ...["BUSY", "RECEIPT_NOT_FOUND"].map((status) => () => receiptAnswer(status))],
};
const MIRROR_FAULTS = [
  [429, "{}"],
  [500, "{}"],
  [503, "<html>"],
  [200, "<html>"],
  [200, "{}"],
];

function randomFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.integer({ min: 0, max: 9999 })), { seed, numRuns: 9973 });
  let drawn = 0;
  return () => numbers[drawn++ % numbers.length] / 10_000;
}

const isResumable = (error) =>
  error instanceof UnknownOutcomeError || error instanceof ResultUnavailableError;

it.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))(
  `${WRITES} increments at once, with a fault in one request of five, each run once or not at all (seed %i)`,
  { timeout: 600_000 },
  async (seed) => {
    const rig = await behindProxies({
      nodes: 4,
      network: { consensusDelayMs: 50, mirrorLagMs: 200 },
      timeouts: isFull ? { attempt: 4000, total: 12_000 } : { attempt: 1000, total: 2000 },
    });
    const Counter = await solidity(
      "contract Counter { uint256 public count; function next() external returns (uint256) { return ++count; } }",
    );
    const counter = await rig.session.upload(Counter);

    const random = randomFrom(seed);
    const faultAmong = (faults) =>
      random() < FAULT_RATE ? faults[Math.floor(random() * faults.length)] : undefined;
    // One node dies for good, part of the way through.
    let calls = 0;
    const faulty = (call) => {
      if (call.node === seed % 4 && ++calls > WRITES / 4) return "reset";
      return (faultAmong(NODE_FAULTS[call.method] ?? LOSSES) ?? pass)(call);
    };
    rig.intercept = throttling(CALL, () => random() < 0.03, faulty);
    rig.mirror.intercept = () => faultAmong(MIRROR_FAULTS);

    const tally = { results: [], refused: 0, resumed: 0 };
    const follow = (attempt) =>
      attempt.then(
        (result) => tally.results.push(Number(result)),
        (error) => {
          if (isResumable(error)) return (tally.resumed++, follow(error.resume()));
          expect(error).toBeInstanceOf(TendrilError);
          tally.refused++;
        },
      );
    await Promise.all(
      Array.from({ length: WRITES }, (_, at) => follow(counter.next(at % 4 ? { gas: 100_000 } : {}))),
    );

    const observer = await sessionOn(rig.network, { defaults: { contractReads: "consensus" } });
    const count = Number(await counter.connect(observer).count());
    expect(tally.results.sort((a, b) => a - b)).toEqual(Array.from({ length: count }, (_, at) => at + 1));
    expect(count).toBeGreaterThan(WRITES / 2);
    if (isFull)
      console.log(`seed ${seed}: ${count} ran, ${tally.refused} did not, ${tally.resumed} resumptions`);
  },
);
