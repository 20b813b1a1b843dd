// An app that imports 50 contracts and their registry. Each round is a new project, in a new process.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { COUNTER } from "../support/measure.mjs";
import { temporaryProject } from "../support/project.mjs";
import { timesFaster } from "../support/targets.mjs";

const ROUNDS = 3;
const NAMES = Array.from({ length: 50 }, (_, index) => `Counter${index || ""}`);
const SCRIPT = fileURLToPath(new URL("../scripts/rebuild.mjs", import.meta.url));

export const order = 90;

function buildTwice() {
  const { folder } = temporaryProject();
  const source = readFileSync(COUNTER, "utf8");
  for (const name of NAMES) {
    writeFileSync(join(folder, "contracts", `${name}.sol`), source.replace("Counter", name));
  }
  const main = NAMES.map((name) => `export { ${name} } from "./contracts/${name}.sol";`);
  // The library is left out of the bundle, so the app itself imports what `ContractRegistry` would.
  main.push(`export { default as registry } from "#tendril/registry";`);
  writeFileSync(join(folder, "main.js"), main.join("\n"));
  return JSON.parse(execFileSync(process.execPath, [SCRIPT, "contracts/Counter25.sol"], { cwd: folder }));
}

export function measure() {
  const rounds = Array.from({ length: ROUNDS }, buildTwice);
  return [
    {
      work: "Rollup rebuild with 50 contracts after one changes",
      ours: rounds.map(({ rebuild }) => rebuild),
      peer: "The cold build's Solidity step",
      theirs: rounds.map(({ coldSolidity }) => coldSolidity),
      target: timesFaster(5),
    },
  ];
}
