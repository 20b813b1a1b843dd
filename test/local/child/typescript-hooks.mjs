// Lets a child process import lib/ as it is, with no build.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const ts = createRequire(import.meta.url)("typescript");
const LIB = new URL("../../../lib/", import.meta.url).href;

export function resolve(specifier, context, next) {
  const isOurs = specifier.startsWith(".") && new URL(specifier, context.parentURL).href.startsWith(LIB);
  return next(isOurs ? specifier.replace(/\.js$/, ".ts") : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const options = { module: "esnext", target: "esnext" };
  return {
    format: "module",
    shortCircuit: true,
    source: ts.transpile(readFileSync(new URL(url), "utf8"), options),
  };
}
