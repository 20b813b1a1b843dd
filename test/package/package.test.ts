import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Contract } from "hedera-tendril";
import { publint } from "publint";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { removeProject, REPOSITORY, writeFiles } from "../compiler/project.js";
import { asCommonJs, firstScript } from "./first-script.js";
import { installPacked, manifest } from "./install.js";

/** The SDK leaves a timer of 10 s behind each call, which must not be what the process waits for. */
const LONGEST_LINGER_MS = 5_000;

let root: string;
let tarball: string;
let installed: string;

beforeAll(() => {
  ({ root, tarball, installed } = installPacked());
});

afterAll(() => root && removeProject(root));

/** Runs Node in the project as a new user would, with no settings. */
async function node(...args: string[]) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(HEDERAS_|TENDRIL_|NODE_|FORCE_COLOR)/.test(name)),
  );
  const child = spawn(process.execPath, args, { cwd: root, env, timeout: 50_000 });
  const output = { stdout: "", stderr: "" };
  let lastPrinted = performance.now();
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
      lastPrinted = performance.now();
    });
  }
  const [status] = await once(child, "close");
  return { ...output, status, lingeredMs: performance.now() - lastPrinted };
}

describe.each([
  { way: "import", extension: "mjs", convert: (script: string) => script, load: "await import" },
  { way: "require", extension: "cjs", convert: asCommonJs, load: "require" },
])("through $way", ({ way, extension, convert, load }) => {
  function run(script: string): ReturnType<typeof node> {
    writeFiles(root, { [`script.${extension}`]: convert(script) });
    return node(`script.${extension}`);
  }

  test("the README's first script runs, and Node exits by itself", async () => {
    const { status, stdout, stderr, lingeredMs } = await run(firstScript());
    expect(stderr).toMatch(/^.*embedded.*\n$/);
    expect(status).toBe(0);
    expect(stdout).toBe("Incremented to 42n\n42n\n");
    expect(lingeredMs).toBeLessThan(LONGEST_LINGER_MS);
  });

  test("the Venin entry gives Venin's values, beside the main entry's", async () => {
    const code = "contract A { function n() external pure returns (uint wide) { return 7; } }";
    const { status, stdout } =
      await run(`const entries = [${load}("hedera-tendril/venin"), ${load}("hedera-tendril")];
      for (const { ApiSession, Contract } of entries) {
        const { session } = await ApiSession.default();
        const live = await session.upload(await Contract.newFrom({ code: "${code}" }));
        const n = await live.n();
        console.log(n.wide?.toFixed(1) ?? n, live instanceof entries[1].LiveContract);
      }`);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "7.0 true\n7n true\n" });
  });

  test("a LocalNetwork starts and stops", async () => {
    const outcome = await run(`import { LocalNetwork } from "hedera-tendril/local";
      const network = await LocalNetwork.start();
      console.log(network.accounts[0].id);
      await network.stop();`);
    expect(outcome).toMatchObject({ status: 0, stdout: "0.0.1001\n", stderr: "" });
  });

  test("the shipped Solidity resolves and compiles", async () => {
    const path = "hedera-tendril/contracts/hedera/Hedera.sol";
    const code = `import "${path}"; contract A { function f(address t) external { Hedera.mint(t, 1); } }`;
    const outcome = await run(`import { Contract } from "hedera-tendril";
      console.log((await Contract.newFrom({ code: ${JSON.stringify(code)} })).byteCode);`);
    // The same bytecode as in this checkout, where the package is in no node_modules.
    const { byteCode } = await Contract.newFrom({ code });
    expect(outcome).toMatchObject({ status: 0, stdout: `${byteCode}\n`, stderr: "" });
    expect(createRequire(join(root, "script.js")).resolve(path)).toMatch(/Hedera\.sol$/);
  });

  test("the plugin loads, and finds the worker and solc", async () => {
    const outcome = await run(`const plugin = ${load}("hedera-tendril/rollup");
      const plugins = ${way === "import" ? "plugin.default" : "plugin"}({ includeCompiler: true });
      const context = { addWatchFile() {}, emitFile: ({ name }) => console.log(name) };
      for (const { buildStart } of plugins) buildStart?.handler.call(context);
      for (const { load } of plugins) load?.handler.call(context, "\\0tendril:compiler");`);
    const assets = expect.stringMatching(/^solc-0\.8.*\ntendril-worker\.js\n$/);
    expect(outcome).toMatchObject({ status: 0, stdout: assets, stderr: "" });
  });
});

test("the tendril command runs from the package, and its help imports only commander", async () => {
  writeFiles(root, {
    "hooks.mjs": `export function resolve(specifier, context, next) {
      if (!/^(node:|file:|\\.|commander$)/.test(specifier)) throw new Error("imported " + specifier);
      return next(specifier, context);
    }`,
    "guard.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
  });
  const command = join(installed, manifest.bin.tendril);
  expect(readFileSync(command, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  const help = await node("--import", "./guard.mjs", command, "--help");
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining("tendril node"), stderr: "" });
  expect((await node(command, "--version")).stdout).toBe(`${manifest.version}\n`);
});

test("the installed command creates an account, deploys and calls", async () => {
  const tendril = async (...args: string[]) => {
    const { status, stdout, stderr } = await node(join(installed, manifest.bin.tendril), ...args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  writeFiles(root, { "counter.sol": readFileSync(join(REPOSITORY, "contracts/counter.sol")) });
  expect(await tendril("account", "create", "--name", "alice", "--balance", "10")).toContain("with 10 HBAR");
  await tendril("deploy", "counter.sol", "41", "--name", "counter");
  expect(await tendril("call", "counter", "count")).toBe("41\n");
});

test("Node links every chunk to its dependencies, which is stricter than a bundler", async () => {
  const folder = join(installed, "dist/chunks");
  const chunks = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const imports = chunks.map((name) => `import "${pathToFileURL(join(folder, name))}";`);
  writeFiles(root, { "chunks.mjs": imports.join("\n") });
  expect(chunks).toContainEqual(expect.stringMatching(/^deploy-/));
  expect(await node("chunks.mjs")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("the build imports each declared package, and no other", () => {
  const dist = join(installed, "dist");
  const imported = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[jt]s$/.test(name))
    // TypeScript would take any function called `define` for AMD's.
    .map((name) => readFileSync(join(dist, name), "utf8").replace(/\bdefine\(/g, "call("))
    .flatMap((text) => ts.preProcessFile(text, true, true).importedFiles)
    .flatMap(({ fileName }) =>
      isBuiltin(fileName) ? [] : (/^(@[^/]+\/)?[^/.#][^/]*/.exec(fileName)?.[0] ?? []),
    );
  // solc is read as a file, not imported.
  expect(new Set([...imported, "solc"])).toEqual(
    new Set(Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })),
  );
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(REPOSITORY, "package-lock.json"), "utf8").match(/"resolved": .*/g)).toBeNull();
});

test("publint finds nothing", async () => {
  const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
  expect((await publint({ pack, strict: true })).messages).toEqual([]);
});

test("attw finds nothing", async () => {
  const attw = join(REPOSITORY, "node_modules/@arethetypeswrong/cli/dist/index.js");
  // The standalone module is for pages, so it has no CommonJS form, and Solidity has no types.
  const { status, stdout } = await node(
    attw,
    tarball,
    "--no-definitely-typed",
    "--exclude-entrypoints",
    "standalone",
    "contracts/console.sol",
    "contracts/console2.sol",
    "--format",
    "ascii",
  );
  expect(stdout).toContain("No problems found");
  expect(status).toBe(0);
});
