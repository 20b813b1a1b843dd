import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { CompileIssues, ConfigurationError, Contract, ContractRegistry } from "hedera-tendril";
import tendril from "hedera-tendril/rollup";
import { rollup } from "rollup";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { compileInWorker } from "./in-worker.js";
import { enterProject, failureOf, solidity, writeFiles } from "./project.js";

const base = (name: string) => solidity(`contract Base { function ${name}() external {} }`);
const app = (path: string) => solidity(`import "${path}"; contract App is Base {}`);
const toml = (lines = "") => `[profile.default]\n${lines}\n`;
const KIT = { "lib/kit/src/Base.sol": base("fromLib"), "src/App.sol": app("kit/Base.sol") };

const compile = (compiler = {}) => Contract.newFrom({ path: "App.sol", compiler });
const settingsOf = async (compiler = {}) => (await compile(compiler)).buildInfo.input.settings;

let printed: string[];
beforeEach(() => {
  printed = [];
  vi.spyOn(console, "warn").mockImplementation((line) => printed.push(line));
});

describe("the files of a Foundry project", () => {
  test("come from lib and not from npm, also from outside the project", async () => {
    const root = enterProject({
      "chain/foundry.toml": toml('libs = ["lib"]\nremappings = ["@kit/=lib/kit-contracts/"]'),
      "chain/lib/kit-contracts/base/Base.sol": base("fromLib"),
      "chain/node_modules/@kit/base/Base.sol": base("fromNpm"),
      "chain/src/App.sol": app("@kit/base/Base.sol"),
    });
    const above = await Contract.newFrom({ path: "chain/src/App.sol" });
    expect([above.abi[0].name, above.buildInfo.name]).toEqual(["fromLib", "src/App.sol:App"]);
    process.chdir(join(root, "chain"));
    expect((await compile()).byteCode).toBe(above.byteCode);
    expect(ContractRegistry.App[0].name).toBe("fromLib");
    expect((await compile({ foundry: false })).abi[0].name).toBe("fromNpm");
  });

  // These lists, and the bytecode below, are those of forge 1.7.1 for the same files.
  test.each<[string, Record<string, string>, string[]]>([
    [
      "nested dependencies and their own files",
      {
        "lib/oz/foundry.toml": toml('src = "contracts"'),
        "lib/oz/remappings.txt": "@oz/contracts/=contracts/",
        "lib/oz/contracts/token/T.sol": "",
        "lib/oz/certora/H.sol": "",
        "lib/oz/lib/std/src/Test.sol": "",
        "lib/oz/lib/std/lib/ds-test/src/test.sol": "",
        "lib/oz/lib/std/lib/ds-test/demo/demo.sol": "",
        "lib/std/src/Test.sol": "",
        "node_modules/@scope/a/contracts/A.sol": "",
      },
      [
        "@oz/contracts/=lib/oz/contracts/",
        "@scope/=node_modules/@scope/",
        "ds-test/=lib/oz/lib/std/lib/ds-test/src/",
        "kit/=lib/kit/src/",
        "oz/=lib/oz/",
        "std/=lib/std/src/",
      ],
    ],
    [
      "remappings.txt before foundry.toml",
      { "remappings.txt": "x=lib/one", "foundry.toml": toml('remappings = ["x/=lib/two/", "src/=src/"]') },
      ["x/=lib/one/", "kit/=lib/kit/src/"],
    ],
    [
      "no detection",
      {
        "foundry.toml": toml('auto_detect_remappings = false\nremappings = ["kit/=./lib/kit/src"]'),
        "lib/other/src/O.sol": "",
      },
      ["kit/=lib/kit/src/"],
    ],
  ])("get forge's remappings with %s", async (_, files, remappings) => {
    enterProject({ "foundry.toml": toml(), ...KIT, ...files });
    expect((await settingsOf()).remappings).toEqual(remappings);
  });

  test("give forge's bytecode, without the settings that an old solc lacks", async () => {
    const files = {
      "foundry.toml": toml('solc = "0.6.12"\noptimizer_runs = 9\nvia_ir = true\nlibs = ["lib"]'),
      "lib/kit/src/K.sol": "contract K {}\n",
      "src/A.sol": 'import "kit/K.sol"; contract A is K {}\n',
    };
    enterProject(files, ["solc-0.6"]);
    expect((await Contract.newFrom({ path: "A.sol" })).byteCode).toBe(
      "6080604052348015600f57600080fd5b50603f80601d6000396000f3fe6080604052600080fdfea2646970667358221220b6b5d6c51b6b4e3d57b888655b728646886c1e7b8a5c6dcdd4e18882eb087e5f64736f6c634300060c0033",
    );
  });

  test("keep a broad remapping that follows a narrow one, and tell of a narrow one that is lost", async () => {
    const remappings = "k/sub/=lib/sub/\nk/=lib/kit/src/\nz/=lib/z/\nz/y/=lib/y/";
    enterProject({
      "foundry.toml": "",
      "remappings.txt": remappings,
      ...KIT,
      "src/App.sol": app("k/Base.sol"),
    });
    expect((await compile()).abi[0].name).toBe("fromLib");
    expect(printed.join()).toContain("the remapping of z/y/ is left out");
  });

  test("name an empty submodule, and a package that forge would not find", async () => {
    const root = enterProject({ "foundry.toml": toml('libs = ["lib"]'), "src/App.sol": app("kit/Base.sol") });
    mkdirSync("lib/kit", { recursive: true });
    expect((await failureOf(CompileIssues, compile())).message).toContain("is empty: run forge install");
    writeFiles(root, { "node_modules/kit/Base.sol": base("fromNpm") });
    await compile();
    expect(printed.join()).toContain("takes kit from node_modules");
  });
});

describe("the settings of foundry.toml", () => {
  test("have forge's defaults but for the EVM, and are told once without being a warning", async () => {
    enterProject({ "foundry.toml": toml('bytecode_hash = "bzzr1"'), ...KIT });
    expect(await settingsOf({ foundry: true })).toMatchObject({
      optimizer: { enabled: false, runs: 200 },
      evmVersion: "cancun",
    });
    expect(printed).toEqual([]);
    for (let run = 0; run < 2; run++) await Contract.newFrom({ path: "App.sol", ignoreWarnings: false });
    expect(printed).toEqual([
      expect.stringMatching(
        /foundry\.toml.*optimizer = false, bytecode_hash = bzzr1, 1 remapping.*cancun.*compiler\.foundry/,
      ),
    ]);
  });

  test("follow the profile and the variables, and give way to the caller", async () => {
    const lines = `optimizer-runs = 1_000\nevm_version = "Paris"\ngas_limit = 9223372036854775807
[profile.default.optimizer_details]\ncse = false
[profile.lean]\nvia_ir = true\ncbor_metadata = false\nbytecode_hash = "none"\nrevert_strings = "strip"
optimizer_details = { yul = true }`;
    enterProject({ "foundry.toml": toml(lines), ".env": "FOUNDRY_PROFILE=lean", ...KIT });
    expect(await settingsOf()).toMatchObject({
      optimizer: { enabled: true, runs: 1000, details: { cse: false, yul: true } },
      viaIR: true,
      evmVersion: "paris",
      metadata: { appendCBOR: false, bytecodeHash: "none" },
      debug: { revertStrings: "strip" },
    });
    const overridden = await settingsOf({ viaIR: false, optimizer: { runs: 5 }, evmVersion: "london" });
    expect([overridden.viaIR, overridden.evmVersion]).toEqual([undefined, "london"]);
    expect(overridden.optimizer).toEqual({ enabled: true, runs: 5 });

    vi.stubEnv("FOUNDRY_PROFILE", "typo");
    vi.stubEnv("FOUNDRY_EVM_VERSION", "prague");
    printed.length = 0;
    expect(await settingsOf({ foundry: true })).toMatchObject({ evmVersion: "prague" });
    expect(printed).toEqual([
      expect.stringContaining('no profile "typo"'),
      expect.stringContaining("prague"),
    ]);
  });

  test("link a library, unless the caller gives its address", async () => {
    const [theirs, ours] = ["ab".repeat(20), "cd".repeat(20)];
    enterProject({
      "foundry.toml": toml(`libraries = ["kit/Maths.sol:Maths:0x${theirs}"]`),
      "lib/kit/src/Maths.sol": solidity("library Maths { function f() public {} }"),
      "src/App.sol": solidity(
        'import "kit/Maths.sol"; contract App { function g() external { Maths.f(); } }',
      ),
    });
    expect((await compile()).byteCode).toContain(theirs);
    expect(printed.join()).toContain(`the library Maths at 0x${theirs}`);
    const { byteCode, deployedByteCode } = await Contract.newFrom({
      path: "App.sol",
      libraries: { Maths: ours },
    });
    expect([byteCode.includes(theirs), deployedByteCode.includes(ours)]).toEqual([false, true]);
  });

  test("name a solc, which gives way with a notice if it is not installed, unless foundry is true", async () => {
    enterProject({ "foundry.toml": toml('solc_version = "0.8.21"'), ...KIT });
    expect((await Contract.newFrom({ path: "App.sol" })).name).toBe("App");
    expect(printed.join()).toMatch(/solc 0\.8\.21 is not installed, so .*solc-0\.8\.21@npm:solc@0\.8\.21/);
    expect(printed.join()).not.toContain("solc = 0.8.21");
    const { message } = await failureOf(CompileIssues, compile({ foundry: true }));
    expect(message).toMatch(/foundry\.toml asks for solc 0\.8\.21.*solc-0\.8\.21@npm:solc@0\.8\.21/);
    expect((await compile({ version: "^0.8" })).name).toBe("App");
    expect(ContractRegistry.App[0].name).toBe("fromLib");
  });

  test.each([
    ['src = "src"\nlibs = ["lib" "SECRET"]', 3],
    ['[profile.other]\nvia_ir = 7\n[profile.default.fuzz]\n[rpc]\nkey = "SECRET" x', 6],
    ['# via_ir is slow\nvia_ir = "SECRET"', 3],
    ['remappings = ["SECRET"]', 2],
    ['libraries = ["a.sol:L:SECRET"]', 2],
  ])("that are damaged name the file and the line: %j", async (lines, line) => {
    const root = enterProject({
      "foundry.toml": toml(lines),
      "contracts/App.sol": solidity("contract App {}"),
    });
    const { message } = await failureOf(ConfigurationError, compile());
    expect(message).toContain(`${join(root, "foundry.toml")}, line ${line}:`);
    expect(message).not.toContain("SECRET");
    await failureOf(ConfigurationError, Contract.newFrom({ path: "InSrc.sol" }));
    expect((await compile({ foundry: false })).name).toBe("App");
  });

  test("reach the worker, and the plugin watches them", async () => {
    const root = enterProject({
      "foundry.toml": toml("optimizer_runs = 7"),
      ...KIT,
      "node_modules/extra/E.sol": solidity(""),
      "src/App.sol": `${app("kit/Base.sol")}import "extra/E.sol";`,
      "main.js": "export default 1;",
    });
    expect(compileInWorker({ path: "App.sol" }).byteCode).toBe((await compile()).byteCode);
    const code = `${app("kit/Base.sol")}import "extra/E.sol";`;
    expect(compileInWorker({ code }).byteCode).toBe((await Contract.newFrom({ code })).byteCode);
    const { watchFiles } = await rollup({ input: "main.js", plugins: [tendril()] });
    expect(watchFiles).toContain(join(root, "foundry.toml"));
  });
});
