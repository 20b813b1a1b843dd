import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { ArgumentError, CompileIssues, ConfigurationError, Contract } from "hedera-tendril";
import { describe, expect, test, vi } from "vitest";
import { enterProject, failureOf, link, solidity, TOKEN, writeFiles } from "./project.js";

const codeAt = async (path: string): Promise<string> => (await Contract.newFrom({ path })).byteCode;
const A = solidity('import "../b.sol"; contract A is B {}');
const B = solidity('contract B { string public name = unicode"café"; }');
const FILES = { "contracts/sub/a.sol": A, "contracts/b.sol": B };

describe("bytecode", () => {
  test("is the same however the path is written and wherever the project lies", async () => {
    const first = enterProject(FILES);
    const expected = await codeAt("./sub/a.sol");
    for (const path of ["sub/a.sol", "contracts\\sub\\a.sol", join(first, "contracts/sub/a.sol")]) {
      expect(await codeAt(path)).toBe(expected);
    }
    enterProject(FILES);
    expect(await codeAt("sub/a.sol")).toBe(expected);
    enterProject({});
    expect(await codeAt(join(first, "contracts/sub/a.sol"))).toBe(expected);
  });

  test.each<[string, (text: string) => string | Uint8Array]>([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("is the same with %s in the entry and in an import", async (_, save) => {
    const root = enterProject(FILES);
    const expected = await codeAt("sub/a.sol");
    writeFiles(root, { "contracts/sub/a.sol": save(A), "contracts/b.sol": save(B) });
    expect(await codeAt("sub/a.sol")).toBe(expected);
  });
});

test("a legacy code page passes in a comment and is refused in a string", async () => {
  enterProject({
    "contracts/COMMENT.SOL": Buffer.from(solidity("contract A {} // café"), "latin1"),
    "contracts/string.sol": Buffer.from(B, "latin1"),
  });
  expect(await codeAt("COMMENT.SOL")).toMatch(/^6080/);
  const { message } = await failureOf(CompileIssues, codeAt("string.sol"));
  expect(message).toMatch(/string.sol:3.*not UTF-8/);
});

test("a path without its extension, or an import in another letter case, gets a hint", async () => {
  enterProject(FILES);
  if (process.platform === "linux") {
    const { message } = await failureOf(CompileIssues, Contract.newFrom({ code: 'import "./B.SOL";' }));
    expect(message).toContain("Did you mean b.sol?");
  }
  expect((await failureOf(ArgumentError, codeAt("B"))).message).toContain("Did you mean b.sol?");
});

describe("imports", () => {
  test("reach packages from a subfolder, transitively", async () => {
    enterProject({ "contracts/deep/token.sol": TOKEN }, ["@openzeppelin/contracts"]);
    const token = await Contract.newFrom({ path: "deep/token.sol" });
    expect(token.interface.getError("ERC20InsufficientBalance")).not.toBeNull();
  });

  test("come in every form and in cycles, but not from comments or strings", async () => {
    enterProject({
      "contracts/a.sol": solidity(`import {B as C} from './b.sol'; import * as All from "b.sol";
        import "contracts/b.sol" as Again; import ".\\\\b.sol"; // import "./no.sol";
        /* import "./no.sol"; */ contract A { B b; string $import = 'import "./no.sol"; //'; }`),
      "contracts/b.sol": solidity('import "./a.sol"; contract B {}'),
    });
    expect((await Contract.newFrom({ path: "a.sol" })).name).toBe("A");
    expect((await Contract.newFrom({ code: solidity('import "./b.sol"; contract D is B {}') })).name).toBe(
      "D",
    );
  });

  test("work from a folder whose name has a sign that remappings use", async () => {
    enterProject({
      "src/v=2/a.sol": solidity('import "b.sol"; contract A is B {}'),
      "contracts/b.sol": solidity("contract B {}"),
    });
    expect((await Contract.newFrom({ path: "src/v=2/a.sol" })).name).toBe("A");
  });

  test.each(["caf\\u00e9", "caf\\xc3\\xa9"])("read the escapes in %s", async (escaped) => {
    enterProject({ "contracts/café.sol": solidity("contract B {}") });
    const code = solidity(`import "./${escaped}.sol"; contract A is B {}`);
    expect((await Contract.newFrom({ code })).name).toBe("A");
  });

  test("of a URL are refused unless it is remapped", async () => {
    enterProject({ "lib/b.sol": solidity("contract B {}") });
    const code = solidity('import "https://example.com/b.sol"; contract A is B {}');
    expect((await failureOf(CompileIssues, Contract.newFrom({ code }))).message).toContain("is a URL");
    const compiler = { remappings: [":https://example.com/=lib/"] };
    expect((await Contract.newFrom({ code, compiler })).name).toBe("A");
  });

  test("follow remappings, and unused ones change nothing", async () => {
    const root = enterProject({
      "contracts/a.sol": solidity('import "kit/base.sol"; contract A is Base {}'),
      "lib/kit/src/base.sol": solidity('import "./root.sol"; contract Base is Root {}'),
      "lib/kit/src/root.sol": solidity("contract Root {}"),
    });
    const compiler = { remappings: [`kit/=${root}/lib/kit/src/`] };
    const { byteCode } = await Contract.newFrom({ path: "a.sol", compiler });
    writeFiles(root, {
      "remappings.txt": "\uFEFF# Libraries\r\n kit/ = lib/kit/src \r\n\r\nunused/=lib/unused/",
    });
    expect(await codeAt("a.sol")).toBe(byteCode);
    writeFiles(root, { "remappings.txt": "\nkit/ lib/kit/src/" });
    expect((await failureOf(ConfigurationError, codeAt("a.sol"))).message).toContain(
      "remappings.txt, line 2",
    );
  });

  test("follow the contracts folder and the included folders of the environment", async () => {
    enterProject({
      "src/a.sol": solidity('import "base.sol"; contract A is Base {}'),
      "vendor/base.sol": solidity("contract Base {}"),
    });
    vi.stubEnv("HEDERAS_CONTRACTS_RELATIVE_PATH", "src");
    vi.stubEnv("HEDERAS_CONTRACTS_INCLUDED_PREFIXES", "other, vendor");
    expect(await codeAt("a.sol")).toMatch(/^6080/);
  });

  test("give each linked package its own version of a dependency, as pnpm lays them out", async () => {
    const store = "node_modules/.pnpm/kit@1/node_modules";
    const root = enterProject({
      "contracts/a.sol": solidity('import "kit/kit.sol"; import "base/base.sol"; contract A is Kit, New {}'),
      [`${store}/kit/kit.sol`]: solidity('import "base/base.sol"; contract Kit is Old {}'),
      [`${store}/base/base.sol`]: solidity("contract Old { uint public one; }"),
      [`${store}/base/package.json`]: '{ "version": "1.0.0" }',
      "node_modules/base/base.sol": solidity("contract New { uint public two; }"),
    });
    link(join(root, store, "kit"), join(root, "node_modules/kit"));
    expect((await Contract.newFrom({ path: "a.sol" })).abi.map(({ name }) => name)).toEqual(["one", "two"]);
  });

  test("follow links to a workspace's package, a contracts folder and an included folder", async () => {
    const root = enterProject({
      "app/package.json": "{}",
      "packages/kit/kit.sol": solidity('import "./inner.sol"; contract Kit is Inner {}'),
      "packages/kit/inner.sol": solidity("contract Inner {}"),
      "shared/base.sol": solidity("contract Base {}"),
      "sources/b.sol": solidity('import "../node_modules/kit/kit.sol"; import "../base/base.sol";'),
      "sources/a.sol": solidity('import "kit/kit.sol"; import "./b.sol"; contract A is Kit, Base {}'),
    });
    process.chdir("app");
    link(join(root, "packages/kit"), "node_modules/kit");
    link(join(root, "sources"), "contracts");
    link(join(root, "shared"), "base");
    expect((await failureOf(CompileIssues, codeAt("a.sol"))).message).toContain("INCLUDED_PREFIXES");
    vi.stubEnv("HEDERAS_CONTRACTS_INCLUDED_PREFIXES", "base");
    expect(await codeAt("a.sol")).toMatch(/^6080/);
  });

  test("that miss name the importer and the places tried", async () => {
    const root = enterProject({
      "contracts/a.sol": solidity('import "./gone.sol";\nimport "@no/kit/b.sol";'),
    });
    const { issues } = await failureOf(CompileIssues, codeAt("a.sol"));
    expect(issues).toMatchObject([{ file: "contracts/a.sol", line: 3 }, { line: 4 }]);
    expect(issues[0]?.message).toContain(join(root, "contracts", "gone.sol"));
    expect(issues[1]?.message).toContain("the package @no/kit, which is not installed");
  });

  test("cannot leave the project or read what is not Solidity", async () => {
    const root = enterProject({
      "outside.sol": solidity("contract Outside {}"),
      "app/notes.txt": "private words",
      "app/node_modules/kit/kit.sol": "",
      "app/remappings.txt": "mapped/=lib/",
    });
    process.chdir("app");
    symlinkSync("notes.txt", "notes.sol");
    symlinkSync("../outside.sol", "linked.sol");
    link(root, "up");
    link(root, "node_modules/kit/up");
    const refusals = {
      "../linked.sol": "outside the project",
      "../up/outside.sol": "outside the project",
      "../up/absent.sol": "outside the project",
      "../node_modules/kit/up/outside.sol": "outside the project",
      "kit/up/outside.sol": "outside the project",
      "mapped/../../../outside.sol": "outside the project",
      "../notes.txt": "not a Solidity file",
      "../notes.sol": "not Solidity",
      "../../outside.sol": "outside the project",
      "../../absent.sol": "outside the project",
      "kit/../../outside.sol": "was not found",
      [join(root, "outside.sol")]: "outside the project",
    };
    for (const [path, reason] of Object.entries(refusals)) {
      const code = solidity(`import ${JSON.stringify(path)};`);
      const { message } = await failureOf(CompileIssues, Contract.newFrom({ code }));
      expect(message).toContain(reason);
      expect(message).not.toContain("private words");
    }
  });
});

test("a source or an import graph past the limits is refused", async () => {
  const chain = Array.from({ length: 2001 }, (_, n) => [`contracts/${n}.sol`, `import "./${n + 1}.sol";`]);
  enterProject(Object.fromEntries(chain));
  expect((await failureOf(CompileIssues, codeAt("0.sol"))).message).toContain("at most 2000 files");
  for (const [code, limit] of [
    ["/".repeat(4_000_001), "at most 4,000,000 characters"],
    ['import "./2000.sol";'.repeat(20_001), "at most 20000 import statements"],
    [`import "${"a/".repeat(500)}.sol";`, "at most 1000 characters"],
  ]) {
    expect((await failureOf(CompileIssues, Contract.newFrom({ code }))).message).toContain(limit);
  }
});

test("a misspelt variable gets a warning where no session is opened", async () => {
  enterProject({ ".env": "HEDERAS_CONTRACT_RELATIVE_PATH=src" });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  await failureOf(ArgumentError, codeAt("a.sol"));
  expect(warn.mock.calls.join()).toContain("in .env. Did you mean HEDERAS_CONTRACTS_RELATIVE_PATH?");
  warn.mockRestore();
});
