import { ArgumentError, CompileIssues, Contract, type NewFromOptions } from "hedera-tendril";
import { describe, expect, test } from "vitest";
import { enterProject, failureOf, solidity, TOO_DEEP } from "./project.js";

const nameOf = async (options: NewFromOptions): Promise<string> => (await Contract.newFrom(options)).name;

describe("choosing a contract", () => {
  test("gives its ABI, interface and bytecode", async () => {
    const contract = await Contract.newFrom({ code: solidity("contract A { uint public count; }") });
    expect(contract.abi).toMatchObject([{ type: "function", name: "count" }]);
    expect(contract.interface.encodeFunctionData("count")).toBe("0x06661abd");
    expect(contract.byteCode).toMatch(/^6080[\da-f]+$/);
    expect(contract.warnings).toEqual([]);
  });

  test("takes the only deployable one, else the one named like the file", async () => {
    enterProject({
      "contracts/one.sol": solidity("interface I {} library L {} abstract contract B {} contract Real {}"),
      "contracts/my_vault.sol": solidity("contract Helper {} contract MyVault {}"),
      "contracts/two.sol": solidity("contract Z {} contract Y {}"),
    });
    expect(await nameOf({ path: "one.sol" })).toBe("Real");
    expect(await nameOf({ path: "my_vault.sol" })).toBe("MyVault");
    expect(await nameOf({ path: "two.sol", index: 0 })).toBe("Y");
    const error = await failureOf(ArgumentError, nameOf({ path: "two.sol" }));
    expect(error.message).toMatch(/several contracts.*Y, Z/);
  });

  test("lists the file's own contracts, and reaches imported ones by name", async () => {
    enterProject({
      "contracts/a.sol": solidity('import "./b.sol"; contract Z {} interface I {}'),
      "contracts/b.sol": solidity("contract B {}"),
    });
    const all = await Contract.allFrom({ path: "a.sol" });
    expect(all.map(({ name, byteCode }) => [name, byteCode !== ""])).toEqual([
      ["I", false],
      ["Z", true],
    ]);
    const imported = await Contract.newFrom({ path: "a.sol", name: "B" });
    expect(imported.equals(await Contract.newFrom({ path: "b.sol" }))).toBe(true);
    expect(await nameOf({ path: "a.sol", name: "b.sol:B" })).toBe("B");
    const error = await failureOf(ArgumentError, nameOf({ path: "a.sol", name: "Q" }));
    expect(error.message).toMatch(/"Q".*I, Z/);
  });

  test.each([
    [undefined, /an object of options/],
    [{}, /either path or code, and got neither/],
    [{ path: "a.sol", code: "x" }, /got both/],
    [{ code: "x", name: "A", index: 0 }, /name or index/],
    [{ code: "x", index: -1 }, /"index" must be a whole number/],
    [{ code: "x", librarys: {} }, /no option "librarys".*libraries/],
    [{ code: "x", compiler: { viaIr: true } }, /no option "viaIr".*viaIR/],
    [{ code: "x", compiler: { optimizer: { runs: "9" } } }, /"runs" must be/],
    [{ code: "x", compiler: { remappings: ["nothing"] } }, /"nothing" is not prefix=target/],
    [{ path: "nowhere.sol" }, /no Solidity file "nowhere.sol"[^]*contracts.nowhere\.sol/],
    [{ path: "package.json" }, /not a Solidity file/],
  ])("refuses %j", async (options, message) => {
    expect((await failureOf(ArgumentError, nameOf(options as NewFromOptions))).message).toMatch(message);
  });
});

describe("issues", () => {
  test("have the file, line, column and excerpt, also after wide characters", async () => {
    enterProject({
      "contracts/a.sol": solidity('import "./b.sol"; contract A {}'),
      "contracts/b.sol": solidity("// żółć 🌿\ncontract B { /* é */ uint x = missing; }"),
    });
    const { issues, message } = await failureOf(CompileIssues, nameOf({ path: "a.sol" }));
    expect(issues).toMatchObject([{ file: "contracts/b.sol", line: 4, column: 31 }]);
    expect(message).toContain(
      `  4 | contract B { /* é */ uint x = missing; }\n    | ${" ".repeat(30)}^^^^^^^`,
    );
  });

  test("that are warnings throw only when asked to", async () => {
    const code = solidity("contract A { function f() public pure { uint unused; } }");
    expect((await Contract.newFrom({ code })).warnings).toMatchObject([{ severity: "warning", line: 3 }]);
    const error = await failureOf(CompileIssues, nameOf({ code, ignoreWarnings: false }));
    expect(error.message).toContain("Unused local variable");
  });

  test("name compiler.viaIR for a stack that is too deep, and it helps", async () => {
    expect((await failureOf(CompileIssues, nameOf({ code: TOO_DEEP }))).message).toContain("compiler.viaIR");
    expect(await nameOf({ code: TOO_DEEP, compiler: { viaIR: true } })).toBe("Deep");
  });

  test("do not advise viaIR to a solc that lacks it", async () => {
    const code = TOO_DEEP.replace("^0.8.0", "^0.5.0").replace("a12)", "a12, uint b, uint c, uint d)");
    expect((await failureOf(CompileIssues, nameOf({ code }))).message).toContain("viaIR needs solc 0.7.5");
  });

  test.each([
    ["contract\u00a0A {}", "U+00A0"],
    ["contract A { uint\u200b x; }", "U+200B"],
    ["contract A { string s = \u201cs\u201d; }", "U+201C"],
    ["contract A { \x1b[32m }", "U+001B"],
    ['import "./Zo\u00eb.sol";', "U+00EB"],
  ])("name the stray character in %j", async (body, character) => {
    enterProject({ "contracts/Zoë.sol": solidity("") });
    expect((await failureOf(CompileIssues, nameOf({ code: solidity(body) }))).message).toContain(character);
  });

  test("show a control character as text", async () => {
    const { message } = await failureOf(CompileIssues, nameOf({ code: solidity("contract { // \x1b[2J") }));
    expect(message).toContain("// \\u001b[2J");
  });
});

describe("compilers", () => {
  test("target Cancun with the optimizer unless told otherwise", async () => {
    const code = solidity("contract A { function f() public { assembly { mcopy(0, 32, 32) } } }");
    const codeWith = async (compiler = {}): Promise<string> =>
      (await Contract.newFrom({ code, compiler })).byteCode;
    expect(await codeWith()).toBe(
      await codeWith({ evmVersion: "cancun", optimizer: { enabled: true, runs: 200 } }),
    );
    expect(await codeWith()).not.toBe(await codeWith({ optimizer: { enabled: false } }));
    expect((await failureOf(CompileIssues, codeWith({ evmVersion: "paris" }))).message).toContain("mcopy");
    expect((await failureOf(CompileIssues, codeWith({ evmVersion: "rome" }))).message).toContain(
      "EVM version",
    );
  });

  test("are chosen by pragma, and leave the process as it was", async () => {
    const events = ["uncaughtException", "unhandledRejection"];
    const before = events.map((event) => process.listenerCount(event));
    const globals = Object.keys(globalThis);
    enterProject({}, ["solc-0.5", "solc-0.6", "@uniswap/v2-core"]);
    const factory = await Contract.newFrom({ path: "@uniswap/v2-core/contracts/UniswapV2Factory.sol" });
    const six = await Contract.newFrom({ code: solidity("contract A {}", ">=0.5.0<0.7.0") });
    // The metadata ends with "solc" and the three bytes of its version.
    expect(factory.byteCode).toContain("736f6c6343000510");
    expect(six.byteCode).toContain("736f6c634300060c");
    expect(events.map((event) => process.listenerCount(event))).toEqual(before);
    expect(Object.keys(globalThis)).toEqual(globals);
  });

  test("that are missing are named with the file, the range and the install command", async () => {
    enterProject({
      "contracts/old.sol": solidity("contract Old {}", "^0.7.0"),
      "contracts/new.sol": solidity('import "./old.sol";'),
    });
    const missing = await failureOf(CompileIssues, nameOf({ path: "old.sol" }));
    expect(missing.message).toMatch(
      /contracts\/old.sol:2.*"\^0.7.0".*npm install .*solc-0.7.6@npm:solc@0.7.6/,
    );
    const clash = await failureOf(CompileIssues, nameOf({ path: "new.sol" }));
    expect(clash.message).toMatch(
      /No version of solc fits "\^0.7.0" and also "\^0.8.0" of contracts\/new.sol/,
    );
  });
});
