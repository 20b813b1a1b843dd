import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import * as esbuild from "esbuild";
import { Contract } from "hedera-tendril";
import { rollup, watch } from "rollup";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import { enterProject, link, REPOSITORY, solidity, TOO_DEEP, writeFiles } from "../compiler/project.js";
import { BUNDLERS, esbuildConfig, pluginFor, webpackConfig } from "./bundlers.js";

/** Starts to watch main.js, and tells of each build: its code, or its error. Gives the way to stop. */
type Watch = (tell: (outcome: string) => void) => Promise<() => unknown>;

const external = ["hedera-tendril"];
const readOutput = () => readFileSync("out/watch/main.js", "utf8");

const WATCHERS: Record<string, Watch> = {
  async rollup(tell) {
    const watcher = watch({
      input: "main.js",
      external,
      plugins: pluginFor("rollup"),
      output: { dir: "out/watch" },
    });
    watcher.on("event", (event) => {
      if (event.code === "ERROR") tell(event.error.message);
      if (event.code === "BUNDLE_END") tell(readOutput());
    });
    return () => watcher.close();
  },
  async vite(tell) {
    const rolldownOptions = { input: "main.js", external, output: { entryFileNames: "main.js" } };
    const watcher = (await vite.build({
      configFile: false,
      logLevel: "silent",
      plugins: [pluginFor("vite")],
      build: { watch: {}, outDir: "out/watch", rolldownOptions },
    })) as vite.Rolldown.RolldownWatcher;
    watcher.on("event", (event) => {
      if (event.code === "ERROR") tell(event.error.message);
      if (event.code === "BUNDLE_END") tell(readOutput());
    });
    return () => watcher.close();
  },
  async webpack(tell) {
    const config = { ...webpackConfig("watch", {}), externals: { "hedera-tendril": "library" }, cache: true };
    const watcher = webpack(config).watch({}, (error, stats) =>
      tell(error?.message ?? (stats?.hasErrors() ? stats.toString("errors-only") : readOutput())),
    );
    return () => new Promise((resolve) => watcher?.close(resolve));
  },
  async esbuild(tell) {
    const config = { ...esbuildConfig("watch", {}), external };
    config.plugins?.push({
      name: "tell",
      setup: (build) => build.onEnd(({ errors }) => tell(errors[0]?.text ?? readOutput())),
    });
    const context = await esbuild.context(config);
    await context.watch();
    return () => context.dispose();
  },
};

test.each(Object.keys(WATCHERS))(
  "%s rebuilds as Solidity changes, breaks, comes and goes",
  async (bundler) => {
    const root = enterProject(
      {
        "main.js": `import registry from "#tendril/registry"; import { A } from "./src/a.sol"; console.log(registry, A);`,
        "src/a.sol": solidity('import "../lib/base.sol"; contract A is Base {}'),
        "lib/base.sol": solidity("contract Base { uint public original; }"),
        "contracts/first.sol": solidity("contract First {}"),
        "tsconfig.json": "{}",
      },
      ["hedera-tendril"],
    );
    let latest = "";
    const stop = await WATCHERS[bundler]!((outcome) => (latest = outcome));
    onTestFinished(async () => void (await stop()));
    // A watcher takes up new paths a moment after a build, so a change is repeated until it is seen.
    async function save(name: string, body: string, expected: string): Promise<void> {
      await vi.waitFor(
        async () => {
          writeFiles(root, { [name]: solidity(body) });
          await vi.waitFor(() => expect(latest).toContain(expected), 3_000);
        },
        { timeout: 20_000, interval: 10 },
      );
    }

    await vi.waitFor(() => expect(latest).toContain("original"), 30_000);
    await save("lib/base.sol", "contract Base { broken }", "lib/base.sol:3");
    await save("lib/base.sol", "contract Base { uint public mended; }", "mended");
    await save("contracts/second.sol", "contract Second {}", "Second");
    expect(readFileSync("tendril-env.d.ts", "utf8")).toContain("Second");
    rmSync("contracts/second.sol");
    await vi.waitFor(() => expect(latest).not.toContain("Second"), 20_000);
    expect(latest).toContain("First");
  },
);

describe("a .sol import", () => {
  async function importBuilt(options = {}, file = "out/main.mjs") {
    const plugins = [pluginFor("rollup", options), nodeResolve()];
    const bundle = await rollup({ input: "main.js", external, plugins });
    await bundle.write({ file });
    return import(pathToFileURL(file).href);
  }

  test("gives each contract of the file, under any name, linked on request", async () => {
    enterProject(
      {
        "main.js": 'export * from "./contracts/all.sol";',
        "contracts/other.sol": solidity("contract Other {}"),
        "contracts/all.sol": solidity(`import "./other.sol";
          interface Face { function f() external; }
          library Maths { function one() public pure returns (uint) { return 1; } }
          contract Contract is Other { function f() external pure returns (uint) { return Maths.one(); } }
          contract class {}`),
      },
      ["hedera-tendril"],
    );
    const built = await importBuilt();
    expect(Object.keys(built).sort()).toEqual(["Contract", "Face", "Maths", "class"]);
    expect([built.Face.byteCode, built.class.name]).toEqual(["", "class"]);
    expect(built.Contract.unlinkedLibraries).toEqual(["contracts/all.sol:Maths"]);
    const libraries = { Maths: "0.0.1234" };
    const inNode = await Contract.newFrom({ path: "all.sol", name: "Contract", libraries });
    expect(built.Contract.link(libraries).serialize()).toBe(inNode.serialize());
  });

  test("has Node's bytecode from a package, with an older solc and with the compiler option", async () => {
    const wallet = "@openzeppelin/contracts/finance/VestingWallet.sol";
    enterProject(
      {
        "main.js": [wallet, "./old.sol", "./deep.sol"].map((path) => `export * from "${path}";`).join("\n"),
        "old.sol": solidity("contract Old {}", "^0.6.0"),
        "deep.sol": TOO_DEEP,
      },
      ["hedera-tendril", "@openzeppelin/contracts", "solc-0.6"],
    );
    await expect(importBuilt()).rejects.toThrow("compiler.viaIR");
    writeFiles(".", { "main.js": 'export * from "./deep.sol";' });
    expect((await importBuilt({ compiler: { viaIR: true } }, "out/deep.mjs")).Deep.byteCode).toMatch(/^60/);
    writeFiles(".", { "main.js": `export * from "${wallet}"; export * from "./old.sol";` });
    const compiler = { optimizer: { enabled: true, runs: 7 } };
    const built = await importBuilt({ compiler });
    for (const path of [wallet, "old.sol"]) {
      const { name, byteCode } = await Contract.newFrom({ path, compiler });
      expect(built[name].byteCode).toBe(byteCode);
    }
  });

  test.each(Object.keys(BUNDLERS))(
    "from above the app's folder finds the library with %s",
    async (bundler) => {
      const root = enterProject({
        "contracts/both.sol": solidity(
          "contract Used { uint public kept; } contract Idle { uint public dropped; }",
        ),
        "web/main.js": 'import { Used } from "../contracts/both.sol"; console.log(Used);',
        "web/index.html": '<script type="module" src="./main.js"></script>',
        // The real library would bring the SDK, which takes long to bundle.
        "web/node_modules/hedera-tendril/package.json": JSON.stringify({
          exports: { ".": "./index.js", "./*": "./dist/*.cjs" },
        }),
        "web/node_modules/hedera-tendril/index.js":
          "export const Contract = { fromArtifact: (json) => json };",
      });
      link(join(REPOSITORY, "dist"), join(root, "web/node_modules/hedera-tendril/dist"));
      process.chdir("web");
      await BUNDLERS[bundler as keyof typeof BUNDLERS]("above", {});
      const code = readFileSync("out/above/main.js", "utf8");
      expect(code).toContain("kept");
      // webpack leaves that to its minifier.
      if (bundler !== "webpack") expect(code).not.toContain("dropped");
    },
  );
});

test("the declarations are written where there is a tsconfig, or where dts says", async () => {
  enterProject({ "main.js": "console.log(1);", "contracts/a.sol": solidity("contract Typed {}") }, [
    "hedera-tendril",
  ]);
  await BUNDLERS.rollup("types", {});
  writeFiles(".", { "tsconfig.json": "{}" });
  await BUNDLERS.rollup("types", { dts: false });
  await BUNDLERS.rollup("types", { dts: "src/types/contracts.d.ts" });
  expect(readFileSync("src/types/contracts.d.ts", "utf8")).toContain("Typed");
  expect(existsSync("tendril-env.d.ts")).toBe(false);

  await BUNDLERS.rollup("types", {});
  const { mtimeMs } = statSync("tendril-env.d.ts");
  // A needless write would set off every watcher of the project.
  await BUNDLERS.rollup("types", {});
  expect(statSync("tendril-env.d.ts").mtimeMs).toBe(mtimeMs);
  expect(() => pluginFor("vite", { dts: "src/main.ts" })).toThrow(
    '"dts" must be false, or a path that ends in .d.ts',
  );
});
