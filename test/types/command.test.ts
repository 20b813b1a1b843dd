import { existsSync, readFileSync, statSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { tendril } from "../cli/run.js";
import { enterProject, solidity, writeFiles } from "../compiler/project.js";

const FILE = "tendril-env.d.ts";
const A = solidity("contract A { function first() external {} }");

const types = (...flags: string[]) => tendril("types", ...flags).ended;
const written = (path = FILE) => readFileSync(path, "utf8");

test("the file is rewritten only when the types change", async () => {
  const root = enterProject({ "contracts/a.sol": A });
  expect(await types()).toEqual({
    status: 0,
    stdout: `${FILE} has the types of 1 Solidity file.\n`,
    stderr: "",
  });
  expect(written()).not.toContain(root);

  utimesSync(FILE, 1, 1);
  writeFiles(root, { "contracts/a.sol": `${A}// A comment\n` });
  await types();
  expect(statSync(FILE).mtimeMs).toBe(1000);

  writeFiles(root, { "contracts/a.sol": A.replace("first", "second") });
  await types();
  expect(written()).toContain('"name":"second"');
});

test("the folder comes from .env or a flag, and the file goes where --out says", async () => {
  enterProject({
    ".env": "HEDERAS_CONTRACTS_RELATIVE_PATH=one",
    "one/a.sol": A,
    "two/b.sol": solidity("contract B {}"),
  });
  await types();
  await types("--contracts", "two", "--out", "types/two.d.ts");
  expect(written()).toContain('"one/a.sol"');
  expect(written("types/two.d.ts")).toContain('"two/b.sol"');
});

test("a file does not lend its types to another of the same name", async () => {
  enterProject({ "contracts/a.sol": A, "contracts/contracts/a.sol": "not covered, so never compiled" });
  expect((await types()).status).toBe(0);
  expect(written().match(/^declare module .*/gm)).toEqual([
    'declare module "*/contracts/contracts/a.sol";',
    'declare module "*/contracts/a.sol" {',
    'declare module "*.sol";',
  ]);
  expect(written()).not.toContain('"contracts/a.sol"');
});

test.each([
  { flags: ["--contracts", "absent"], cause: /There is no folder .*absent/ },
  { flags: ["--contracts", "broken"], cause: /b\.sol:3/ },
  { flags: ["--out", "main.ts"], cause: /must end in \.d\.ts/ },
  { flags: ["--out", "own.d.ts"], cause: /Tendril did not write .*own\.d\.ts/ },
  { flags: ["--out", "own.d.ts/a.d.ts"], cause: /cannot be written/ },
])("$flags is refused, and nothing is lost", async ({ flags, cause }) => {
  enterProject({ "contracts/a.sol": A, "broken/b.sol": solidity("contract {"), "own.d.ts": "type Own = 1;" });
  expect(await types(...flags)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(cause) });
  expect(written("own.d.ts")).toBe("type Own = 1;");
  expect(existsSync(FILE)).toBe(false);
});

test("the help has an example", async () => {
  expect((await types("--help")).stdout).toMatch(/Examples:\n {2}tendril types\n/);
});
