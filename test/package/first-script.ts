import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../compiler/project.js";

const NAMED_IMPORT = /^import (\{[^}]*\}) from ("[^"]+");$/gm;

/** The first JavaScript block of the README. */
export function firstScript(): string {
  const readme = readFileSync(join(REPOSITORY, "README.md"), "utf8");
  const script = /^```js\r?\n([^]*?)^```/m.exec(readme)?.[1];
  if (script === undefined) throw new Error("README.md has no js block.");
  return script;
}

/** The same script with `require`, inside a function since CommonJS has no top-level `await`. */
export function asCommonJs(script: string): string {
  return `(async () => {\n${script.replace(NAMED_IMPORT, "const $1 = require($2);")}})();\n`;
}
