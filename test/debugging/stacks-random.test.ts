import { ApiSession, Contract } from "hedera-tendril";
import { expect, test } from "vitest";
import { enterProject } from "../compiler/project.js";
import { Dice, runs } from "../fuzz/dice.js";
import { failureOf } from "../support/network.js";
import { judge, levelsIn, VERDICTS } from "./compare-stacks.js";
import { RandomContract } from "./random-contract.js";

const dice = new Dice();

test.each([
  { setting: "no optimizer", compiler: { optimizer: { enabled: false } }, exactShare: 0.8 },
  { setting: "1 run", compiler: { optimizer: { runs: 1 } }, exactShare: 0.8 },
  { setting: "200 runs", compiler: {}, exactShare: 0.8 },
  { setting: "1,000,000 runs", compiler: { optimizer: { runs: 1e6 } }, exactShare: 0.8 },
  { setting: "solc 0.6", compiler: {}, exactShare: 0.8, isOld: true },
  { setting: "viaIR", compiler: { viaIR: true }, exactShare: 0.1 },
])(
  "no stack of a random contract is wrong with $setting",
  { timeout: runs(120_000) },
  async ({ setting, compiler, exactShare, isOld }) => {
    if (isOld) enterProject({}, ["solc-0.6"]);
    const { session } = await ApiSession.default();
    const counts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0]));
    for (let count = 0; count < runs(1); count++) {
      const model = new RandomContract(dice, isOld);
      const live = await session.upload(await Contract.newFrom({ code: model.code, name: "Main", compiler }));
      for (const { name, x, stack: truth } of model.failures()) {
        const stack = levelsIn((await failureOf(live[name].simulate(x))).solidityStack);
        const verdict = judge(stack, truth);
        counts[verdict]++;
        if (verdict === "wrong") expect.soft(stack, `${name}(${x}) of\n${model.code}`).toEqual(truth);
      }
    }
    if (runs(1) > 1) console.log(setting, counts);
    const total = Object.values(counts).reduce((sum, count) => sum + count);
    expect(counts.exact / total).toBeGreaterThanOrEqual(exactShare);
  },
);
