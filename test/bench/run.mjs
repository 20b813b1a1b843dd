// `npm run bench [-- <row>...]` measures the built package beside its peers, and prints one table.
//
// A row is a file in rows/. It runs in a process of its own, with `gc()` exposed, and exports:
//   order       its place in the table
//   needsPeers  true if it loads anything from peers/
//   measure()   resolves to its lines, each { work, ours, unit = "ms", peer?, theirs?, target? }:
//               `work` and `peer` are labels, `ours` and `theirs` are samples (see support/measure.mjs),
//               and `target` comes from support/targets.mjs
import { fork } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { basename } from "node:path";
import { tableOf } from "./support/table.mjs";

const ROWS = readdirSync(new URL("rows", import.meta.url)).map((file) => basename(file, ".mjs"));

/** The user's own settings could name a public network, or change what is measured. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(HEDERAS|TENDRIL|HARDHAT)_/.test(name)),
);

/** Resolves to the row's result, or to nothing if it failed. */
function runRow(name) {
  const child = fork(new URL("support/run-row.mjs", import.meta.url), [name], {
    env,
    execArgv: ["--expose-gc"],
  });
  return new Promise((resolve) => child.once("message", resolve).once("close", () => resolve()));
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : ROWS;
const unknown = chosen.find((name) => !ROWS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no row "${unknown}". The rows are ${ROWS.join(", ")}.`);
  process.exit(2);
}

const [load] = loadavg();
const results = [];
for (const name of chosen) {
  const start = performance.now();
  const result = await runRow(name);
  console.error(
    `${name}: ${result ? "measured" : "failed"} in ${Math.round((performance.now() - start) / 1000)} s`,
  );
  if (result) results.push(result);
  else process.exitCode = 1;
}

console.log(`\n${tableOf(results.sort((a, b) => a.order - b.order).flatMap(({ lines }) => lines))}\n`);
console.log("Each figure is a median, with the middle half of its samples in brackets.");
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB,`,
  `${process.platform} ${process.arch}, Node ${process.versions.node}; load ${load.toFixed(1)} at the start.`,
);
