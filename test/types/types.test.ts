import { execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { link, removeProject, REPOSITORY, solidity, writeFiles } from "../compiler/project.js";
import { installPacked, manifest } from "../package/install.js";

// The files of project/src are the assertions: each must compile, and each @ts-expect-error must be needed.
const PROJECT = join(import.meta.dirname, "project");
const SOURCES = readdirSync(join(PROJECT, "src")).map((name) => `src/${name}`);
const DECLARATIONS = "tendril-env.d.ts";

const BUNDLER = { module: ts.ModuleKind.Preserve };
const NODE = { module: ts.ModuleKind.NodeNext };

let root: string;
let installed: string;

beforeAll(() => {
  ({ root, installed } = installPacked());
  cpSync(PROJECT, root, { recursive: true });
  for (const name of ["@openzeppelin/contracts", "@types/node"])
    link(join(REPOSITORY, "node_modules", name), join(root, "node_modules", name));
  writeFiles(root, {
    "package.json": '{ "type": "module" }',
    "contracts/it's ${odd}\u2028.sol": solidity("contract Odd {}"),
    "odd.ts": `import { Contract, ContractRegistry } from "hedera-tendril";
      import { typeOf } from "./src/support.js";
      typeOf((await Contract.newFrom({ path: "it's \${odd}\\u2028.sol" })).abi).is<typeof ContractRegistry.Odd>();`,
    "undeclared.ts": `import { Contract, ContractRegistry, type LiveContract } from "hedera-tendril";
      import { session, typeOf } from "./src/support.js";
      typeOf(await session.getLiveContract({ id: "0.0.1", abi: ContractRegistry.Any })).is<LiveContract>();
      typeOf(await Contract.newFrom({ path: "counter.sol" })).is<Contract>();`,
  });
  execFileSync(process.execPath, [join(installed, manifest.bin.tendril), "types", "--recurse"], {
    cwd: root,
  });
});

afterAll(() => root && removeProject(root));

/** Checks `files` and the package's declarations. Those of other packages, which are links, are not ours to mend. */
function check(files: string[], options: ts.CompilerOptions) {
  const program = ts.createProgram(
    files.map((name) => join(root, name)),
    {
      target: ts.ScriptTarget.ES2022,
      strict: true,
      declaration: true,
      skipLibCheck: false,
      types: ["node"],
      typeRoots: [join(root, "node_modules/@types")],
      ...options,
    },
  );
  const own = program.getSourceFiles().filter(({ fileName }) => join(fileName).startsWith(root));
  const diagnostics = own.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...program.getDeclarationDiagnostics(file),
  ]);
  const errors = ts.formatDiagnostics([...program.getOptionsDiagnostics(), ...diagnostics], {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => root,
    getNewLine: () => "\n",
  });
  return {
    errors,
    checked: own.map(({ fileName }) => fileName),
    instantiations: program.getInstantiationCount(),
  };
}

test("right calls have exact types and wrong ones fail, through import and require", () => {
  const { errors, checked } = check([DECLARATIONS, "odd.ts", ...SOURCES], NODE);
  expect(errors).toBe("");
  for (const name of ["index.d.ts", "index.d.cts", "reader.d.ts"])
    expect(checked).toContainEqual(expect.stringContaining(`/dist/${name}`));
});

test("the same holds as a bundler resolves, with the strictest settings", () => {
  const strictest = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
  expect(check([DECLARATIONS, ...SOURCES], { ...BUNDLER, ...strictest }).errors).toBe("");
});

test("with no declaration file, the registry and paths are loose", () => {
  expect(check(["undeclared.ts"], BUNDLER).errors).toBe("");
});

test("ERC-721 and the token service cost the compiler little", () => {
  // A count, which unlike time is the same on every machine.
  const { errors, instantiations } = check([DECLARATIONS, "src/large.ts"], {
    ...BUNDLER,
    skipLibCheck: true,
  });
  expect(errors).toBe("");
  expect(instantiations).toBeLessThan(250_000);
});
