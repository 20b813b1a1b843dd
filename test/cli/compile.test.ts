import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { createProject, removeProject, solidity } from "../compiler/project.js";
import { tendril } from "./bundled";

const root = createProject({
  "foundry.toml": "[profile.default]\noptimizer_runs = 3",
  "src/counter.sol": solidity(`import "./parts/ticker.sol";
    contract Counter is Ticker { uint public count = 41; }`),
  "src/parts/ticker.sol": solidity(
    "contract Ticker { function tick() external pure returns (uint) { return 7; } }",
  ),
  "test/counter.t.sol": "not Solidity",
  "broken/a.sol": solidity("contract A { uint x = one; }"),
  "broken/b.sol": solidity("contract B { uint x = two; }"),
  "twins/a.sol": solidity("contract Twin {}"),
  "twins/b.sol": solidity("contract Twin {} contract Other {}"),
});
process.env.TENDRIL_HOME = join(root, "home");
process.env.HEDERAS_CONTRACTS_RELATIVE_PATH = join(root, "src");
afterAll(() => removeProject(root));

const run = (...args) => tendril(...args).ended;

describe("tendril compile", () => {
  it("takes a folder, and of a Foundry project only the sources", async () => {
    const { stdout, stderr } = await run("compile", root, "--out", join(root, "out"));
    expect(stdout).toMatch(/src\/counter\.sol +Counter[^]*src\/parts\/ticker\.sol +Ticker/);
    expect(stderr.match(/optimizer_runs = 3/g)).toHaveLength(1);
    expect(JSON.parse(readFileSync(join(root, "out/parts/Ticker.json"), "utf8")).contractName).toBe("Ticker");
  });

  it("reports every broken file, and writes nothing where two artifacts would collide", async () => {
    const [broken, twins] = await Promise.all([
      run("compile", join(root, "broken"), "--no-foundry"),
      run("compile", join(root, "twins"), "--foundry", "--solc", "^0.8", "--out", join(root, "never")),
    ]);
    expect([broken.status, twins.status]).toEqual([1, 1]);
    expect(broken.stderr).toMatch(/a\.sol:3[^]*b\.sol:3/);
    expect(twins.stderr).toMatch(/^error: twins\/a\.sol and twins\/b\.sol both declare Twin/);
    expect(existsSync(join(root, "never"))).toBe(false);
  });
});

describe("--abi", () => {
  it("takes a Solidity file or a contract's name", async () => {
    const { stdout } = await run("deploy", "counter.sol", "--format", "json");
    const call = (name, abi) => run("call", JSON.parse(stdout).contractId, name, "--abi", abi);
    expect((await call("count", "counter.sol")).stdout).toContain("41");
    expect((await call("tick", "Ticker")).stdout).toContain("7");
    expect((await call("tick", join(root, "twins/b.sol"))).stderr).toMatch(/several contracts.*b\.sol:Other/);
    expect((await call("tick", "Nobody")).stderr).toContain(
      "Nobody is not a file, a contract of the contracts folder",
    );
  });
});
