// `import-x/no-cycle` skips type imports, and follows only one file of each platform pair. This rule counts them all.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./sources.mjs";

function resolve(specifier, importer) {
  if (specifier.startsWith(".")) return [join(dirname(importer), specifier.replace(/\.js$/, ".ts"))];
  const pair = /^#platform\/(.*)/.exec(specifier)?.[1];
  return pair ? ["nodejs", "browser"].map((platform) => join(ROOT, "lib", `${pair}.${platform}.ts`)) : [];
}

function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.flatMap(({ fileName, pos }) => resolve(fileName, file).map((target) => ({ target, pos })));
}

/** Each file's imports are kept with its text, since an editor's ESLint lives on while files change. */
const cache = new Map();

function targetsOf(file) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (cache.get(file)?.text !== text) cache.set(file, { text, imports: importsIn(text, file) });
  return cache.get(file).imports.map(({ target }) => target);
}

/** A chain of imports from `file` to `goal`, if there is one. */
function chainTo(goal, file, seen) {
  if (file === goal) return [goal];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const target of targetsOf(file)) {
    const rest = chainTo(goal, target, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: "problem", schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsIn(sourceCode.text, filename)) {
        const chain = chainTo(filename, target, seen)?.map((file) => relative(ROOT, file));
        if (chain)
          report({ loc: sourceCode.getLocFromIndex(pos), message: `Import cycle: ${chain.join(" → ")}` });
      }
    },
  }),
};
