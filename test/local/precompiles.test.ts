import { bls12_381 } from "@noble/curves/bls12-381.js";
import { concat, sha256, toBeHex } from "ethers";
import { beforeAll, describe, expect, it } from "vitest";
import { type Deployed, longZero, useBench } from "./support.js";

const { G1, G2, fields } = bls12_381;
const bench = useBench();
let probe: Deployed;
beforeAll(async () => {
  probe = await bench.deploy("Probe");
});

const word = (value: bigint | number) => toBeHex(value, 32);
const elements = (...values: bigint[]) => concat(values.map((value) => toBeHex(value, 64)));
const encodeG1 = ({ x, y }) => elements(x, y);
const encodeG2 = ({ x, y }) => elements(x.c0, x.c1, y.c0, y.c1);
const g1 = (scalar: bigint) => encodeG1(G1.Point.BASE.multiply(fields.Fr.create(scalar)).toAffine());
const g2 = (scalar: bigint) => encodeG2(G2.Point.BASE.multiply(scalar).toAffine());

/** Has a contract call a precompile with exactly `gas`. Gives the output, or `undefined` for a failure. */
async function outputOf(number: number, gas: number, parts: string[]) {
  const { values } = await probe.send("forward", [longZero(`0.0.${number}`), gas, concat(parts)]);
  return values[0] ? values[1] : undefined;
}

/** The status of a call that goes straight to a precompile. */
async function statusOf(number: number, parts: string[]) {
  const { json } = await bench.mirror("contracts/call", {
    to: longZero(`0.0.${number}`),
    data: concat(parts),
  });
  return json._status?.messages[0].message ?? "SUCCESS";
}

describe("the BLS12-381 precompiles", () => {
  it.each<[string, number, number, () => string[], () => string]>([
    ["add in G1", 0x0b, 375, () => [g1(2n), g1(3n)], () => g1(5n)],
    ["multiply and sum in G1", 0x0c, 22_776, () => [g1(2n), word(3), g1(5n), word(7)], () => g1(41n)],
    ["add in G2", 0x0d, 600, () => [g2(2n), g2(3n)], () => g2(5n)],
    ["multiply in G2", 0x0e, 22_500, () => [g2(2n), word(3)], () => g2(6n)],
    ["check a pairing", 0x0f, 102_900, () => [g1(2n), g2(3n), g1(-6n), g2(1n)], () => word(1)],
    ["find a wrong pairing", 0x0f, 70_300, () => [g1(2n), g2(3n)], () => word(0)],
    ["map to G1", 0x10, 5500, () => [elements(7n)], () => encodeG1(G1.mapToCurve(7n).toAffine())],
    ["map to G2", 0x11, 23_800, () => [elements(7n, 8n)], () => encodeG2(G2.mapToCurve([7n, 8n]).toAffine())],
  ])("%s, at the price of EIP-2537", async (_, number, gas, input, output) => {
    expect(await outputOf(number, gas, input())).toBe(output());
    expect(await outputOf(number, gas - 1, input())).toBeUndefined();
  });

  it.each<[string, () => string[]]>([
    ["no input", () => []],
    ["a point off the curve", () => [elements(1n, 1n), word(1)]],
    ["a point outside the subgroup", () => [elements(0n, 2n), word(1)]],
    ["a coordinate outside the field", () => [elements(fields.Fp.ORDER, 2n), word(1)]],
  ])("halt on %s", async (_, input) => {
    expect(await statusOf(0x0c, input())).toBe("CONTRACT_EXECUTION_EXCEPTION");
  });
});

describe("point evaluation", () => {
  /** The ceremony's secret times the generator of G1, which is the commitment to the polynomial x. */
  const SECRET_IN_G1 = G1.Point.fromHex(
    "ad3eb50121139aa34db1d545093ac9374ab7bca2c0f3bf28e27c8dcd8fc7cb42d25926fc0c97b336e9f0fb35e5a04c81",
  );
  const ANSWER = concat([word(4096), word(fields.Fr.ORDER)]);

  /** Claims that `constant + slope·x` is `y` at `z`. Its quotient, which the proof commits to, is the slope. */
  function claim(constant: bigint, slope: bigint, z: bigint, y: bigint) {
    const point = G1.Point.BASE.multiplyUnsafe(constant).add(SECRET_IN_G1.multiplyUnsafe(slope));
    const [commitment, proof] = [point, G1.Point.BASE.multiplyUnsafe(slope)].map(
      (each) => `0x${each.toHex()}`,
    );
    return [`0x01${sha256(commitment).slice(4)}`, word(z), word(y), commitment, proof];
  }

  it("takes a true claim for 50,000 gas, also where a point is at infinity", async () => {
    for (const input of [claim(3n, 5n, 7n, 38n), claim(3n, 0n, 7n, 3n), claim(0n, 0n, 7n, 0n)])
      expect(await outputOf(0x0a, 50_000, input)).toBe(ANSWER);
    expect(await outputOf(0x0a, 49_999, claim(3n, 0n, 7n, 3n))).toBeUndefined();
  });

  it.each<[string, () => string[]]>([
    ["a false claim", () => claim(3n, 5n, 7n, 39n)],
    ["a false claim about a constant", () => claim(3n, 0n, 7n, 4n)],
    ["a value outside the field", () => claim(3n, 5n, 7n, 38n + fields.Fr.ORDER)],
    ["another commitment's hash", () => [word(1), ...claim(3n, 5n, 7n, 38n).slice(1)]],
    ["a proof that is no point", () => [...claim(3n, 5n, 7n, 38n).slice(0, 4), `0x${"ff".repeat(48)}`]],
    ["a short input", () => claim(3n, 5n, 7n, 38n).slice(0, 4)],
  ])("halts on %s", async (_, input) => {
    expect(await statusOf(0x0a, input())).toBe("CONTRACT_EXECUTION_EXCEPTION");
  });
});
