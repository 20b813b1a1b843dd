import { inspect } from "node:util";
import { ArgumentError, CompileIssues, ContractRegistry, ContractsInFileStorage } from "hedera-tendril";
import { expect, test, vi } from "vitest";
import { enterProject, failureOf, solidity, writeFiles } from "./project.js";

const FILES = {
  "contracts/a.sol": solidity(
    'import "kit/base.sol"; contract A is Base { uint public top; } interface I {}',
  ),
  "contracts/others/a.sol": solidity("contract A { uint public nested; }"),
  "contracts/._a.sol": "\0\u0005 what macOS leaves",
  "node_modules/kit/base.sol": solidity("contract Base {}"),
};

test("holds the folder's own contracts, and subfolders when asked", () => {
  enterProject(FILES);
  expect(Object.keys(ContractRegistry)).toEqual(["A", "I"]);
  expect(ContractRegistry.A).toMatchObject([{ name: "top" }]);
  vi.stubEnv("HEDERAS_CONTRACT_REGISTRY_RECURSE", "true");
  expect(ContractRegistry["others/A"]).toMatchObject([{ name: "nested" }]);
  expect({ ...ContractsInFileStorage }).toEqual({
    "a.sol": FILES["contracts/a.sol"],
    "others/a.sol": FILES["contracts/others/a.sol"],
    "kit/base.sol": FILES["node_modules/kit/base.sol"],
  });
});

test("finds what lies in a folder such as __mocks__", () => {
  const text = solidity("contract Mock {}");
  enterProject({ "contracts/__mocks__/mock.sol": text });
  vi.stubEnv("HEDERAS_CONTRACT_REGISTRY_RECURSE", "true");
  expect(ContractRegistry["__mocks__/Mock"]).toEqual([]);
  expect(ContractsInFileStorage["__mocks__/mock.sol"]).toBe(text);
});

test("gives each file its own compiler", () => {
  enterProject({ ...FILES, "contracts/old.sol": solidity("contract Old {}", "^0.5.0") }, ["solc-0.5"]);
  expect(Object.keys(ContractRegistry)).toEqual(["A", "I", "Old"]);
});

test("names an unknown contract and lists the rest, yet behaves as an object", async () => {
  enterProject(FILES);
  const { message } = await failureOf(ArgumentError, () => ContractRegistry.Counter);
  expect(message).toMatch(/no "Counter". It has: A, I\..*HEDERAS_CONTRACT_REGISTRY_RECURSE/);
  expect(await Promise.resolve(ContractRegistry)).toBe(ContractRegistry);
  expect(["A" in ContractRegistry, "Counter" in ContractRegistry]).toEqual([true, false]);
  expect(inspect(ContractRegistry)).toMatch(/A: \[/);
  expect(ContractRegistry).toEqual(JSON.parse(JSON.stringify(ContractRegistry)));
});

test("says so when there is no contracts folder", async () => {
  enterProject({});
  expect((await failureOf(ArgumentError, () => ContractRegistry.A)).message).toContain("There is no folder");
});

test("reports two contracts of one name with both files, until that is mended", async () => {
  const root = enterProject({ ...FILES, "contracts/b.sol": solidity("contract A {}") });
  const { message } = await failureOf(CompileIssues, () => ContractRegistry.A);
  expect(message).toContain(
    'contracts/a.sol and contracts/b.sol both have a contract with the registry name "A"',
  );
  writeFiles(root, { "contracts/b.sol": solidity("contract B {}") });
  expect(ContractRegistry.B).toEqual([]);
});
