import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { lazySolc, type Solc, type Soljson, soljsonFunctionBody } from "../solc.js";

const solcByScript = new Map<string, Solc>();

function loadSoljson(script: string): Soljson {
  // Under `require`, soljson.js would add handlers to the real process that end it on any rejection.
  const scope = {
    process: { versions: process.versions, argv: [], hrtime: process.hrtime, on: () => undefined },
    require: createRequire(script),
    module: {},
    __dirname: dirname(script),
    __filename: script,
    // Where a test runner has defined it, soljson.js would take Node for a browser.
    window: undefined,
  };
  const body = soljsonFunctionBody(readFileSync(script, "utf8"));
  const load = compileFunction(body, Object.keys(scope), { filename: script });
  return Reflect.apply(load, {}, Object.values(scope)) as Soljson;
}

/** The process's one instance of the solc in `script`, a `soljson.js`. */
export function solcAt(script: string, version: string): Solc {
  const key = `${version} ${script}`;
  const solc = solcByScript.get(key) ?? lazySolc(version, () => loadSoljson(script));
  solcByScript.set(key, solc);
  return solc;
}
