// These run against dist, so build first. test/package runs the README's first script from the packed package.
import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject, removeProject, REPOSITORY, solidity, writeFiles } from "../compiler/project.js";
import { type Sample, SAMPLES } from "./manual.js";

const PACKAGES = [
  "hedera-tendril",
  "@hashgraph/sdk",
  "@rollup/plugin-commonjs",
  "@rollup/plugin-node-resolve",
  "@types/node",
  "esbuild",
  "vitest",
];

/** The pages whose first sample is a whole program on the embedded network, and what it prints. */
const PROGRAMS = {
  "docs/compiling.md": "",
  "docs/local-network.md": "",
  "docs/sessions.md": "",
  "docs/venin.md": "SUCCESS 42\n",
};

const inLanguage = (...languages: string[]) => SAMPLES.filter(({ language }) => languages.includes(language));
const firstOf = (page: string) => inLanguage("js", "ts").find((sample) => sample.page === page).code;

/** A module in which each line has the number that it has in its page, so that an error leads there. */
function asModule({ page, line, language, code }: Sample): [string, string] {
  const script =
    language === "html"
      ? code.replace(/<\/?script.*>/g, "").replace("./standalone.js", "hedera-tendril/standalone")
      : code;
  return [`src/${page.replaceAll("/", "-")}-${line}.ts`, `${"\n".repeat(line)}${script}export {};`];
}

/** Named after its contract, as the samples that deploy it expect. */
function asSource({ code }: Sample): [string, string] {
  const name = /^contract (\w+)/m.exec(code)[1].toLowerCase();
  return [`contracts/${name}.sol`, code.includes("pragma solidity") ? code : solidity(code)];
}

const MODULES = Object.fromEntries(inLanguage("js", "ts", "html").map(asModule));

let root: string;
const node = (...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd: root, env: { ...process.env, NO_COLOR: "1" } });

beforeAll(() => {
  root = createProject({ "package.json": '{ "type": "module" }', ...MODULES }, PACKAGES);
  cpSync(join(import.meta.dirname, "project"), root, { recursive: true });
  cpSync(join(REPOSITORY, "contracts/counter.sol"), join(root, "contracts/counter.sol"));
  writeFiles(root, Object.fromEntries(inLanguage("solidity").map(asSource)));
});

afterAll(() => root && removeProject(root));

test("every sample is in a language that is checked here, or is shell or output", () => {
  const known = ["js", "ts", "html", "solidity", "sh", ""];
  expect(SAMPLES.filter(({ language }) => !known.includes(language))).toEqual([]);
});

test("the Solidity samples compile, and the others type-check against them", async () => {
  await node(join(REPOSITORY, "dist/cli.js"), "types", "--recurse");
  const files = ["prelude.d.ts", "tendril-env.d.ts", ...Object.keys(MODULES)].map((name) => join(root, name));
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    strict: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  });
  const errors = files
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `${relative(root, file.fileName)}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
  expect(files.length).toBeGreaterThan(40);
  expect(errors).toEqual([]);
});

test.each(Object.entries(PROGRAMS))("the program of %s runs", async (page, printed) => {
  const name = `${page}.mjs`;
  writeFiles(root, { [name]: firstOf(page) });
  expect((await node(name)).stdout).toBe(printed);
});

test("the suite of docs/testing.md passes", async () => {
  writeFiles(root, { "lock.test.ts": firstOf("docs/testing.md") });
  const { stdout } = await node(join(REPOSITORY, "node_modules/vitest/vitest.mjs"), "run");
  expect(stdout).toMatch(/Tests +2 passed \(2\)/);
});
