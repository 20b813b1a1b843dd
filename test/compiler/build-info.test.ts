import { ArgumentError, CompileIssues, Contract } from "hedera-tendril";
import tendril from "hedera-tendril/rollup";
import { rollup } from "rollup";
import { describe, expect, test } from "vitest";
import { installedToolchain } from "../../lib/compiler/nodejs/installed-solcs.js";
import { compileInWorker } from "./in-worker.js";
import { enterProject, failureOf, REPOSITORY, solidity } from "./project.js";

const code = solidity("contract A { uint8 small; address owner; }", ">=0.6.0");

describe("compiler.version", () => {
  test("chooses among the installed compilers, in Node and for a bundle", async () => {
    enterProject({ "main.js": 'export { default } from "#tendril/compiler";' }, ["solc-0.6"]);
    const { byteCode, buildInfo } = await Contract.newFrom({ code, compiler: { version: "<0.7" } });
    expect(buildInfo.compilerVersion).toBe("0.6.12+commit.27d51765");
    expect(compileInWorker({ code }, { version: "v0.6.12+commit.27d51765" }).byteCode).toBe(byteCode);

    const plugins = [tendril({ includeCompiler: true, compiler: { version: "0.6.12" } })];
    const { output } = await (await rollup({ input: "main.js", plugins })).generate({});
    expect(output.map(({ fileName }) => fileName).join()).toContain("solc-0.6.12");
  });

  test.each([
    ["0.8.21", CompileIssues, "npm install --save-dev solc-0.8.21@npm:solc@0.8.21"],
    ["^0.7", CompileIssues, "solc-0.7.6@npm:solc@0.7.6"],
    ["0.5.16", CompileIssues, "asks for solc 0.5.16, which this pragma does not allow"],
    ["newest", ArgumentError, "compiler.version must be a version"],
  ])("%s is refused with the reason", async (version, Failure, phrase) => {
    enterProject({});
    expect((await failureOf(Failure, Contract.newFrom({ code, compiler: { version } }))).message).toContain(
      phrase,
    );
  });
});

test("buildInfo reproduces the contract, and artifacts of that output have the same members", async () => {
  enterProject({});
  const compiled = await Contract.newFrom({ code });
  const { compilerVersion, input, name } = compiled.buildInfo;
  expect(name).toBe("contracts/<code>.sol:A");
  expect(compiled.storageLayout.storage.map(({ label, slot, offset }) => [label, slot, offset])).toEqual([
    ["small", "0", 0],
    ["owner", "0", 1],
  ]);

  const [solc] = installedToolchain({ packageOrigins: [REPOSITORY] }).solcs();
  // The indentation makes it miss the cache.
  const output = JSON.parse(solc.run(JSON.stringify(input, null, 1)));
  const { abi, evm, storageLayout } = output.contracts["contracts/<code>.sol"].A;
  const membersOf = (contract) => [contract.byteCode, contract.deployedByteCode, contract.storageLayout];
  const hardhat = {
    abi,
    bytecode: `0x${evm.bytecode.object}`,
    deployedBytecode: `0x${evm.deployedBytecode.object}`,
  };
  for (const artifact of [
    output,
    { abi, ...evm, storageLayout },
    { ...hardhat, storageLayout },
    {
      abi,
      bin: evm.bytecode.object,
      "bin-runtime": evm.deployedBytecode.object,
      "storage-layout": storageLayout,
    },
  ]) {
    expect(membersOf(Contract.fromArtifact(artifact))).toEqual(membersOf(compiled));
    expect(Contract.fromArtifact(artifact).buildInfo).toBeUndefined();
  }
  const buildInfoFile = { solcLongVersion: compilerVersion, input: { ...input, allowPaths: [] }, output };
  expect(Contract.fromArtifact(buildInfoFile).buildInfo).toEqual(compiled.buildInfo);
  expect(Contract.fromArtifact({ ...hardhat, deployedBytecode: "0xzz" }).deployedByteCode).toBeUndefined();
});
