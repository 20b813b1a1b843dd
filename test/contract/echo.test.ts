import { ParamType } from "ethers";
import fc from "fast-check";
import { expect, test } from "vitest";
import { abiType, abiValue } from "../support/abi-arbitraries.js";
import { sessionOn, solidity, startNetwork } from "../support/network.js";

const SEED = 8;
const PER_CONTRACT = 8;
const params = [...new Set(fc.sample(abiType, { seed: SEED, numRuns: 60 }))]
  .slice(0, 4 * PER_CONTRACT)
  .map((type) => ParamType.from(type));

/** The type's name in Solidity. Its structs are added to `structs`. */
function declare(param, structs) {
  if (param.isArray())
    return `${declare(param.arrayChildren, structs)}[${param.arrayLength < 0 ? "" : param.arrayLength}]`;
  if (!param.isTuple()) return param.type;
  const fields = param.components.map((field, at) => `${declare(field, structs)} f${at};`);
  return `S${structs.push(`struct S${structs.length + 1} { ${fields.join(" ")} }`)}`;
}

/** The value with its structs as objects, which is how they come back. */
function named(param, value) {
  if (param.isArray()) return value.map((item) => named(param.arrayChildren, item));
  if (!param.isTuple()) return value;
  return Object.fromEntries(param.components.map((field, at) => [`f${at}`, named(field, value[at])]));
}

function source() {
  const structs = [];
  const members = params.map((param, at) => {
    const type = declare(param, structs);
    const held = /\]$|^S|^string$|^bytes$/.test(type) ? `${type} memory` : type;
    return `event Heard${at}(${type} value);
      function read${at}(${held} x) external pure returns (${held}) { return x; }
      function write${at}(${held} x) external returns (${held}) { emit Heard${at}(x); return x; }`;
  });
  const contracts = Array.from(
    { length: Math.ceil(params.length / PER_CONTRACT) },
    (_, at) =>
      `contract Echo${at} { ${members.slice(at * PER_CONTRACT, (at + 1) * PER_CONTRACT).join("\n")} }`,
  );
  return [...structs, ...contracts].join("\n");
}

test("random types and values come back from a view, a write and its event", async () => {
  const session = await sessionOn(await startNetwork());
  const code = source();
  expect(code).toMatch(/struct .*\[\]/);
  let echo;
  for (const [at, param] of params.entries()) {
    // After the first, these come from the compile cache.
    if (at % PER_CONTRACT === 0)
      echo = await session.upload(await solidity(code, `Echo${at / PER_CONTRACT}`));
    const reads = async (value, asObjects) => {
      expect(await echo[`read${at}`](asObjects ? named(param, value) : value)).toEqual(named(param, value));
    };
    await fc.assert(fc.asyncProperty(abiValue(param), fc.boolean(), reads), { seed: SEED + at, numRuns: 6 });

    const [value] = fc.sample(abiValue(param), { seed: SEED - at, numRuns: 1 });
    const { result, events } = await echo[`write${at}`].send({ gas: 500_000 }, value);
    expect([result, events[0].payload.value], param.format()).toEqual([
      named(param, value),
      named(param, value),
    ]);
  }
});
