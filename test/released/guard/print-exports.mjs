// Prints the kind of each value that each of the given modules exports, as JSON. A `.cjs` file is loaded by `require`.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const result = {};
for (const path of process.argv.slice(2)) {
  const module = path.endsWith(".cjs")
    ? createRequire(import.meta.url)(path)
    : await import(pathToFileURL(path));
  const values = [
    ...Object.entries(module),
    ...(typeof module === "function" ? [["module.exports", module]] : []),
  ];
  result[path] = values.map(([name, value]) => `${typeof value} ${name}`);
}
console.log(JSON.stringify(result));
