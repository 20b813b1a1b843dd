// Builds the app in the working folder, changes one contract, builds again as a watcher does, and prints both times.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import tendril from "hedera-tendril/rollup";
import { rollup } from "rollup";
import { time } from "../support/measure.mjs";

const changed = process.argv[2];
const plugins = tendril();
let inSolidityHooks = 0;
for (const hook of plugins.flatMap(({ buildStart, load }) => [buildStart, load])) {
  const handler = hook?.handler;
  if (!handler) continue;
  hook.handler = function (...args) {
    const start = performance.now();
    const result = handler.apply(this, args);
    inSolidityHooks += performance.now() - start;
    return result;
  };
}

let cache;
let code;
async function build() {
  const bundle = await rollup({ input: "main.js", external: ["hedera-tendril"], plugins, cache });
  [{ code }] = (await bundle.generate({ format: "es" })).output;
  cache = bundle.cache;
  await bundle.close();
}

await build();
const coldSolidity = inSolidityHooks;
assert(!code.includes("addedLater"));
writeFileSync(changed, readFileSync(changed, "utf8").replace(/}\s*$/, "uint256 public addedLater; }"));
const rebuild = await time(build);
assert(code.includes("addedLater"));
console.log(JSON.stringify({ coldSolidity, rebuild }));
