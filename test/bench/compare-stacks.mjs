// `npm run bench:stacks` makes each failure of test/debugging/failures.sol happen in Tendril and in Hardhat, from the
// same bytecode. It prints each stack that differs, and then how many stacks of each side are right.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { ApiSession, Contract } from "hedera-tendril";
import solc from "solc";
import { installPeers } from "./support/peers.mjs";

const inDebugging = (name) => fileURLToPath(new URL(`../debugging/${name}`, import.meta.url));

/** Node 20 cannot import TypeScript. */
function importTypeScript(name) {
  const { code } = transformSync(readFileSync(inDebugging(name), "utf8"), { loader: "ts" });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const { FAILURES, PAID, GAS } = await importTypeScript("failures.ts");
const { judge, levelsIn, markedLevels, VERDICTS } = await importTypeScript("compare-stacks.ts");
const path = inDebugging("failures.sol");
const source = readFileSync(path, "utf8");
const sourceLines = source.split("\n");
const SETTINGS = {
  optimizer: {},
  "no optimizer": { optimizer: { enabled: false } },
  viaIR: { viaIR: true },
};

installPeers();
const { ethers, network } = createRequire(import.meta.url)("./peers/hardhat.cjs");

/** Deploys the cases, and gives a function that runs one and resolves to its stack. */
async function inTendril(compiler) {
  const { session } = await ApiSession.default({ network: { name: "embedded" } });
  const Linked = await session.upload(await Contract.newFrom({ path, name: "Linked", compiler }));
  const contract = await Contract.newFrom({ path, name: "Cases", compiler, libraries: { Linked } });
  const cases = await session.upload(contract);
  async function stackOf(name) {
    const options = { gas: GAS, ...(PAID.includes(name) && { amount: 1n }) };
    const error = await cases
      .getFunction(name)
      .send(options, 1)
      .then(assert.fail, (error) => error);
    return levelsIn(error.solidityStack);
  }
  return { stackOf, contract };
}

/** Hardhat writes `<receive>` and `<fallback>`, and at times no name, which the line of the declaration then gives. */
function levelOfHardhat({ contract, function: name, line }) {
  const declared = /^\s*(?:function (\w+)|(receive|fallback))/.exec(sourceLines[line - 1]);
  return { name: name?.replace(/[<>]/g, "") || declared?.[1] || declared?.[2] || contract, line };
}

/** Where Hardhat is not sure of a line it gives that of the declaration, which counts as giving no line. */
function verdictOf(stack, truth) {
  const isDeclaration = ({ line }) =>
    /^\s*(?:function|modifier|constructor|receive|fallback|contract)\b/.test(sourceLines[line - 1]);
  const isTrue = ({ line }) => truth.some((level) => level.line === line);
  const levels = stack.map((level) =>
    isDeclaration(level) && !isTrue(level) ? { name: level.name } : level,
  );
  // A contract's name alone says less than the truth, and nothing that is false.
  return judge(
    levels.filter(({ name }) => !/^[A-Z]/.test(name) || truth.some((level) => level.name === name)),
    truth,
  );
}

/** Hardhat gets solc's whole output for the input that Tendril compiled, as its own compile task would give it. */
async function inHardhat({ buildInfo: { input, compilerVersion, name }, deployedByteCode }) {
  const outputSelection = {
    "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode", "evm.methodIdentifiers"], "": ["ast"] },
  };
  const fullInput = { ...input, settings: { ...input.settings, outputSelection } };
  const output = JSON.parse(solc.compile(JSON.stringify(fullInput)));
  const { Linked, Cases } = output.contracts[name.slice(0, name.lastIndexOf(":"))];
  assert.equal(Cases.evm.deployedBytecode.object.slice(-106), deployedByteCode.slice(-106));
  await network.provider.send("hardhat_reset");
  await network.provider.send("hardhat_addCompilationResult", [
    compilerVersion.split("+")[0],
    fullInput,
    output,
  ]);

  const deploy = async (abi, code) => (await ethers.getContractFactory(abi, `0x${code}`)).deploy();
  const { target } = await deploy([], Linked.evm.bytecode.object);
  const cases = await deploy(Cases.abi, Cases.evm.bytecode.object.replace(/__\$\w+\$__/g, target.slice(2)));
  return async (name) => {
    const options = { gasLimit: GAS, value: PAID.includes(name) ? 1 : 0 };
    const error = await cases
      .getFunction(name)
      .send(1, options)
      .then(assert.fail, (error) => error);
    const references = (error.stackTrace ?? []).flatMap(({ sourceReference }) => sourceReference ?? []);
    return references.map(levelOfHardhat).reverse();
  };
}

/** Hardhat names an inherited function by the contract that declares it, and Tendril by the one that is deployed. */
const byFunction = (levels) => levels.map((level) => ({ ...level, name: level.name.split(".").at(-1) }));
const shown = (levels) => levels.map(({ name, line }) => `${name}:${line ?? "?"}`).join(" < ") || "no stack";

const table = {};
for (const [setting, compiler] of Object.entries(SETTINGS)) {
  const { stackOf, contract } = await inTendril(compiler);
  const sides = Object.entries({ Tendril: stackOf, Hardhat: await inHardhat(contract) });
  let equal = 0;
  for (const [name, [, ...marked]] of Object.entries(FAILURES)) {
    const truth = byFunction(markedLevels(source, marked));
    const [stacks, report] = [new Set(), [`${setting}, ${name}: ${shown(truth)}`]];
    for (const [side, run] of sides) {
      const stack = byFunction(await run(name));
      const verdict = verdictOf(stack, truth);
      (table[`${setting}, ${side}`] ??= Object.fromEntries(VERDICTS.map((key) => [key, 0])))[verdict]++;
      stacks.add(shown(stack));
      report.push(`  ${side}: ${verdict === "exact" ? verdict : `${shown(stack)} (${verdict})`}`);
    }
    if (stacks.size === 1) equal++;
    else console.log(report.join("\n"));
  }
  console.log(`${setting}: ${equal} of ${Object.keys(FAILURES).length} stacks are equal\n`);
}
console.table(table);
