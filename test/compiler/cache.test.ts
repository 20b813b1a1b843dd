import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CompileIssues, Contract } from "hedera-tendril";
import { expect, test } from "vitest";
import { enterProject, failureOf, link, solidity, writeFiles } from "./project.js";

const CACHE = "node_modules/.cache/hedera-tendril";
const FILES = {
  "contracts/a.sol": solidity('import "./b.sol"; contract A is B {}'),
  "contracts/b.sol": solidity("contract B {}"),
};

test("a hit needs no solc", async () => {
  const code = solidity("contract A {}", "0.5.16");
  const first = enterProject({}, ["solc-0.5"]);
  const compiled = await Contract.newFrom({ code });

  // The same version under another alias, with no compiler in it.
  const second = enterProject({
    "package.json": '{ "devDependencies": { "old": "npm:solc@0.5.16" } }',
    "node_modules/old/package.json": '{ "name": "solc", "version": "0.5.16" }',
  });
  expect((await failureOf(CompileIssues, Contract.newFrom({ code }))).message).toContain("could not run");
  link(join(first, CACHE), join(second, CACHE));
  expect((await Contract.newFrom({ code })).equals(compiled)).toBe(true);
});

test("a changed import or setting is a miss", async () => {
  const root = enterProject(FILES);
  await Contract.newFrom({ path: "a.sol" });
  await Contract.newFrom({ path: "a.sol" });
  expect(readdirSync(CACHE)).toHaveLength(1);
  await Contract.newFrom({ path: "a.sol", compiler: { optimizer: { runs: 1 } } });
  expect(readdirSync(CACHE)).toHaveLength(2);
  writeFiles(root, { "contracts/b.sol": solidity("contract B { uint public added; }") });
  expect((await Contract.newFrom({ path: "a.sol" })).abi).toMatchObject([{ name: "added" }]);
});

test("a damaged entry is rebuilt", async () => {
  enterProject(FILES);
  const { byteCode } = await Contract.newFrom({ path: "a.sol" });
  const path = join(CACHE, readdirSync(CACHE).join());
  const intact = readFileSync(path, "utf8");
  for (const damaged of ["", intact.slice(0, 200), intact.replace('"object":"6080', '"object":"6081')]) {
    writeFileSync(path, damaged);
    expect((await Contract.newFrom({ path: "a.sol" })).byteCode).toBe(byteCode);
    expect(readFileSync(path, "utf8")).toBe(intact);
  }
});

test("a cache that cannot be written is no error", async () => {
  // A file in the folder's place stops root too, which permissions would not.
  enterProject({ ...FILES, "node_modules/.cache": "" });
  expect((await Contract.newFrom({ path: "a.sol" })).name).toBe("A");
});
