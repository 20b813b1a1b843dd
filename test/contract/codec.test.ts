import { AbiCoder, hexlify, ParamType } from "ethers";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decode, encode } from "../../lib/abi/codec.js";
import { parseExactly, stringifyExactly } from "../../lib/core/text/exact-json.js";
import { abiType, abiValue } from "../support/abi-arbitraries";

const coder = AbiCoder.defaultAbiCoder();
const typedValues = fc
  .array(abiType, { maxLength: 4 })
  .map((types) => types.map((type) => ParamType.from(type)))
  .chain((params) => fc.tuple(fc.constant(params), fc.tuple(...params.map(abiValue))));

it("encodes as ethers does, and decodes what it encoded", () => {
  const check = ([params, values]) => {
    const data = encode(params, values);
    expect(data).toBe(coder.encode(params, values));
    expect(decode(params, data)).toEqual(values);
  };
  fc.assert(fc.property(typedValues, check), { seed: 1, numRuns: 300 });
});

it("reads damaged data as ethers does, or refuses it where ethers does", () => {
  const attempt = (read) => {
    try {
      return JSON.stringify(read(), (_key, value) => (typeof value === "bigint" ? `${value}` : value));
    } catch {
      return "refused";
    }
  };
  const check = ([params, values], place, byte, isCut) => {
    const bytes = Buffer.from(encode(params, values).slice(2), "hex");
    bytes[place % bytes.length] = byte;
    const data = hexlify(isCut ? bytes.subarray(0, place % bytes.length) : bytes);
    expect(attempt(() => decode(params, data))).toBe(attempt(() => coder.decode(params, data)));
  };
  fc.assert(fc.property(typedValues, fc.nat(), fc.nat(255), fc.boolean(), check), { seed: 2, numRuns: 500 });
});

it("refuses a short answer that would fill the memory", () => {
  const word = (value) => value.toString(16).padStart(64, "0");
  const level = word(300) + word(300 * 32).repeat(300);
  const data = `0x${word(32)}${level.repeat(4)}`;
  expect(() => decode([ParamType.from("uint256[][][][]")], data)).toThrow("repeats itself");
  expect(() => decode([ParamType.from("uint256[0][]")], `0x${word(32)}${word(2 ** 50)}`)).toThrow();
});

it("keeps JSON's large integers exact, and all else as JSON.parse has it", () => {
  const large = fc
    .bigInt({ min: 2n ** 53n, max: 2n ** 64n })
    .chain((value) => fc.constantFrom(value, -value));
  const check = (other, integer) => {
    const value = {
      other: JSON.parse(JSON.stringify(other)),
      integer,
      text: `\\"${integer}`,
      small: 2 ** 53 - 1,
    };
    fc.pre(!/(?<![\d.])\d{16,}(?![\d.e])/.test(JSON.stringify(other)));
    expect(stringifyExactly(value)).toContain(`"integer":${integer},`);
    expect(parseExactly(stringifyExactly(value))).toEqual(value);
  };
  fc.assert(fc.property(fc.jsonValue(), large, check), { seed: 3 });
});
