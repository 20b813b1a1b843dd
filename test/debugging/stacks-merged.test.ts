// Code that the optimizer merges or inlines in ways that once gave wrong lines. Each function is called with 1.
import { ApiSession, Contract } from "hedera-tendril";
import { expect, test } from "vitest";
import { failureOf, solidity } from "../support/network.js";
import { judge, levelsIn, markedLevels } from "./compare-stacks.js";

const SOURCE = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
type Amount is uint256;
using {plus as +} for Amount global;
function plus(Amount a, Amount b) pure returns (Amount) {
  require(Amount.unwrap(a) != 1, "plus"); // @plus
  return b;
}
abstract contract Root {
  uint256 total;
  function hook(uint256 x) internal virtual { require(x != 1, "root"); } // @root
}
abstract contract Left is Root {
  function hook(uint256 x) internal virtual override { super.hook(x); total = 1; } // @left
}
abstract contract Right is Root {
  function hook(uint256 x) internal virtual override { super.hook(x); total = 2; } // @right
}
contract Merged is Left, Right {
  string constant SAME = "same";
  modifier after_(uint256 x) {
    require(x != 9, SAME);
    _;
  }
  function hook(uint256 x) internal override(Left, Right) { super.hook(x); } // @heir
  function diamond(uint256 x) external { hook(x); } // @diamond

  function one(uint256 x) internal pure { require(x != 2, "twin"); }
  function other(uint256 y) internal pure { require(y != 2, "twin"); } // @other
  function firstTwin(uint256 x) external pure { one(x + 1); }
  function secondTwin(uint256 x) external pure { other(x + 1); } // @secondTwin

  function down(uint256 x) public {
    if (x < 3) down(x + 1); // @down
    require(total != 0, "bottom"); // @bottom
  }
  function recursiveTwin(uint256 x) public {
    if (x < 3) down(x + 1); // @recursiveTwin
    require(total != 0, "bottom");
  }

  function sameEnd(uint256 x) external pure {
    if (x == 0)
      other(x * 3 + 1);
    else
      other(x % 7 + 1); // @sameEnd
  }
  function plain(uint256 x) internal pure returns (uint256) { return x; }
  function inlinedArgument(uint256 x) external pure {
    other(plain(x));
    other(plain(x << 1)); // @inlinedArgument
  }
  function labelsTogether(uint256 x) external pure {
    other(x);
    other(2); // @labelsTogether
    other(x);
  }

  function last(uint256 x) internal view { require(x + total != 2, "last"); } // @last
  function beforeLast(uint256 x) internal view { last(x + 1); } // @beforeLast
  function sameAsCallee(uint256 x) external view {
    beforeLast(x); // @sameAsCallee
    last(x + 1);
  }

  function guarded(uint256 x) internal after_(x) {
    total = 4;
    require(x != 1, SAME); // @guarded
  }
  function namedMessage(uint256 x) external {
    require(x != 8, "same");
    guarded(x); // @namedMessage
  }

  function pointer(uint256 x) external pure {
    function(uint256) pure check = x == 0 ? one : other;
    other(x);
    check(x + 1); // @pointer
  }
  function operator(uint256 x) external pure returns (Amount sum) {
    sum = plus(Amount.wrap(x + 1), sum);
    sum = Amount.wrap(x) + sum; // @operator
  }

  function bothRevert(uint256 x) external pure {
    if (x == 1)
      revert(); // @bothRevert
    else
      revert();
  }

  function withParameter(uint256 x, bool) internal view { require(x != total + 1, "unused"); }
  function withParameter(uint256 x) internal view { require(x != total + 1, "unused"); } // @withParameter
  function unusedParameter(uint256 x) external view {
    withParameter(x + 1, true);
    withParameter(x); // @unusedParameter
    withParameter(x + 2, false);
  }

  function longLoop(uint256 x) external pure {
    while (true) {
      if (x & 1 == 0) {
        x = step(x); // @longLoop
      } else {
        x = step(x);
      }
    }
  }
  function step(uint256 x) internal pure returns (uint256) {
    require(x < 12000, "far"); // @step
    return x + 1;
  }

  function invalid() external pure { assembly { invalid() } }
  function haltsAfterHalt(uint256) external view {
    try this.invalid{gas: 9000}() {} catch {}
    assembly { invalid() } // @haltsAfterHalt
  }
}`;

/** The stack of each function, without its own level at the end. */
const CASES = {
  diamond: ["Merged.hook @root", "Merged.hook @left", "Merged.hook @right", "Merged.hook @heir"],
  secondTwin: ["Merged.other @other"],
  recursiveTwin: ["Merged.down @bottom", "Merged.down @down"],
  sameEnd: ["Merged.other @other"],
  inlinedArgument: ["Merged.other @other"],
  labelsTogether: ["Merged.other @other"],
  sameAsCallee: ["Merged.last @last", "Merged.beforeLast @beforeLast"],
  namedMessage: ["Merged.guarded @guarded"],
  pointer: ["Merged.other @other"],
  operator: ["plus @plus"],
  unusedParameter: ["Merged.withParameter @withParameter"],
  bothRevert: [],
  haltsAfterHalt: [],
};

// Nothing in the code tells apart two ways that both just revert, nor two equal functions behind a pointer.
test.each([
  { compiler: { optimizer: { enabled: false } }, blurred: ["bothRevert"] },
  { compiler: {}, blurred: ["pointer", "bothRevert"] },
  { compiler: { viaIR: true }, blurred: Object.keys(CASES).filter((name) => name !== "diamond") },
])("merged code has no wrong level with $compiler", async ({ compiler, blurred }) => {
  const { session } = await ApiSession.default();
  const merged = await session.upload(await Contract.newFrom({ code: SOURCE, name: "Merged", compiler }));
  for (const [name, inner] of Object.entries(CASES)) {
    const stack = levelsIn((await failureOf(merged[name].simulate(1))).solidityStack);
    const truth = markedLevels(SOURCE, [...inner, `Merged.${name} @${name}`]);
    if (!blurred.includes(name) || judge(stack, truth) === "wrong") expect.soft(stack, name).toEqual(truth);
  }
});

test("a loop that runs through merged code thousands of times has its stack", async () => {
  const { session } = await ApiSession.default();
  const merged = await session.upload(await Contract.newFrom({ code: SOURCE, name: "Merged" }));
  const stack = levelsIn((await failureOf(merged.longLoop.simulate({ gas: 15e6 }, 1))).solidityStack);
  expect(stack).toEqual(markedLevels(SOURCE, ["Merged.step @step", "Merged.longLoop @longLoop"]));
});

test("a recursion to the stack's limit shows its two ends", async () => {
  const { session } = await ApiSession.default();
  const deep = await session.upload(
    await solidity(
      "contract Deep { function down(uint x) public pure returns (uint) { return down(x + 1) + 1; } }",
    ),
  );
  const { trace, solidityStack } = await failureOf(deep.down(0));
  expect(trace.error).toContain("stack overflow");
  expect(solidityStack).toHaveLength(31);
  expect(solidityStack[20]).toMatch(/^\.\.\. \d{3} more$/);
  expect(solidityStack[30]).toBe("at Deep.down (contracts/<code>.sol:3)");
});

test("a body that only reverts is not taken for a check of the call data", async () => {
  const { session } = await ApiSession.default();
  const shut = await session.upload(
    await solidity(`contract Shut {
      function take(uint) external pure { revert(); }
      function pay() external payable { revert(); }
    }`),
  );
  for (const call of [() => shut.take(1), () => shut.pay()])
    expect((await failureOf(call())).summary).toMatch(/reverted with no reason$/);
});
