import { readFileSync } from "node:fs";
import { ApiSession, Contract } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { enterProject } from "../compiler/project.js";
import { failureOf } from "../support/network.js";
import { judge, levelsIn, markedLevels } from "./compare-stacks.js";
import { FAILURES, GAS, PAID } from "./failures.js";

const open = async () => (await ApiSession.default()).session;
const stackOf = async (call) => levelsIn((await failureOf(call)).solidityStack);

const SETTINGS = {
  "the optimizer": {},
  "no optimizer": { optimizer: { enabled: false } },
  viaIR: { viaIR: true },
};

describe.each(Object.entries(SETTINGS))("with %s", (_, compiler) => {
  const path = "test/debugging/failures.sol";
  const marked = (...levels) => markedLevels(readFileSync(path, "utf8"), levels);
  const compile = (name, libraries?) => Contract.newFrom({ path, name, compiler, libraries });
  const isYul = "viaIR" in compiler;

  async function deployCases() {
    const session = await open();
    return session.upload(await compile("Cases", { Linked: await session.upload(await compile("Linked")) }));
  }

  test(`each kind of failure has its cause, and ${isYul ? "no wrong level" : "its exact stack"}`, async () => {
    const cases = await deployCases();
    let exact = 0;
    for (const [name, [summary, ...levels]] of Object.entries(FAILURES)) {
      const options = { gas: GAS, ...(PAID.includes(name) && { amount: 1n }) };
      const error = await failureOf(cases.getFunction(name).send(options, 1));
      const [stack, truth] = [levelsIn(error.solidityStack), marked(...levels)];
      expect.soft(error.summary, name).toContain(summary);
      if (judge(stack, truth) === "exact") exact++;
      if (!isYul || judge(stack, truth) === "wrong") expect.soft(stack, name).toEqual(truth);
      // However much is blurred, the function that failed is named.
      expect.soft(stack[0].name, name).toBe(truth[0].name);
    }
    expect(exact).toBeGreaterThanOrEqual(46);
  });

  test("a view, a simulation, an estimate and a sent write have their stacks", async () => {
    const cases = await deployCases();
    expect(await stackOf(cases.threeDeep(1))).toEqual(marked(...FAILURES.threeDeep.slice(1)));
    const { modifierCall } = cases;
    const truth = marked(...FAILURES.modifierCall.slice(1));
    expect(await stackOf(modifierCall.simulate(1))).toEqual(truth);
    expect(await stackOf(modifierCall.estimateGas(1))).toEqual(truth);
    // With no gas given, a write fails in its estimate.
    expect(await stackOf(modifierCall(1))).toEqual(truth);
    expect(await stackOf(modifierCall.send({ gas: GAS }, 1))).toEqual(truth);
  });

  test.each([
    [1, "Founded.constructor @parent"],
    [2, "Founded.sound @founderModifier", "Founded.constructor @founderHeader"],
    [3, "Maths.half @half", "Founded.constructor @founderCalls"],
    [4, "Founded.constructor @founderRequires"],
  ])("a constructor that is given %i has its stack, estimated or sent", async (x, ...levels) => {
    const [session, contract] = [await open(), await compile("Founded")];
    expect(await stackOf(session.upload(contract, x))).toEqual(marked(...levels));
    expect(await stackOf(session.upload(contract, { _contract: { gas: GAS } }, x))).toEqual(
      marked(...levels),
    );
  });

  test("a state variable's initializer is a part of the constructor", async () => {
    const upload = (await open()).upload(await compile("Initialized"));
    expect(await stackOf(upload)).toEqual(marked("capped @free", "Initialized.constructor @initializer"));
  });
});

describe.each([
  ["0.5", "solc-0.5", "", "function () external"],
  ["0.6", "solc-0.6", "virtual", "fallback() external"],
])("solc %s", (version, compiler, virtual, fallback) => {
  const source = `pragma solidity ^${version}.0;
    library SafeMath {
      function sub(uint a, uint b) internal pure returns (uint) { return sub(a, b, "underflow"); } // @sub
      function sub(uint a, uint b, string memory why) internal pure returns (uint) {
        require(b <= a, why); // @subRequires
        return a - b;
      }
    }
    contract Base {
      uint[] items;
      modifier positive(uint x) {
        require(x > 0); // @positive
        _;
      }
      function take(uint x) internal ${virtual} {
        items.push(SafeMath.sub(items.length, x)); // @take
      }
      ${fallback} { revert("fallback"); } // @fallback
    }
    contract Old is Base {
      constructor(uint x) public positive(x) {} // @constructor
      function take(uint x) internal ${virtual && "override"} {
        super.take(x); // @super
      }
      function run(uint x) external positive(x) { // @run
        if (x == 1) take(x); // @takes
        assert(x != 2); // @asserts
        if (x == 3) items[x] = 1; // @indexes
        items.push(9 / (x - 4)); // @divides
        Absent(address(this)).absent(); // @calls
      }
    }
    interface Absent { function absent() external; }`;

  test("gives exact stacks", async () => {
    enterProject({ "contracts/old.sol": source }, [compiler]);
    const [session, contract] = [
      await open(),
      await Contract.newFrom({ path: "contracts/old.sol", name: "Old" }),
    ];
    const expectStack = async (call, ...levels) =>
      expect(await stackOf(call)).toEqual(markedLevels(source, levels));
    await expectStack(session.upload(contract, 0), "Old.positive @positive", "Old.constructor @constructor");
    const { run } = await session.upload(contract, 1);
    await expectStack(run(0), "Old.positive @positive", "Old.run @run");
    await expectStack(
      run(1),
      "SafeMath.sub @subRequires",
      "SafeMath.sub @sub",
      "Old.take @take",
      "Old.take @super",
      "Old.run @takes",
    );
    await expectStack(run(2), "Old.run @asserts");
    await expectStack(run(3), "Old.run @indexes");
    await expectStack(run(4), "Old.run @divides");
    await expectStack(run(5), "Old.fallback @fallback", "Old.run @calls");
  });
});
