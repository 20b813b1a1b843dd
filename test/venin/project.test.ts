import { inspect } from "node:util";
import { Interface } from "ethers/abi";
import * as main from "hedera-tendril";
import * as venin from "hedera-tendril/venin";
import { ApiSession, Contract, ContractRegistry, ContractsInFileStorage } from "hedera-tendril/venin";
import { expect, test, vi } from "vitest";
import { enterProject, solidity } from "../compiler/project.js";

const having = (name, method) =>
  `contract ${name} { function ${method}() external pure returns (uint8 n) { return 1; } }`;
const FILES = {
  "contracts/two_things.sol": solidity(having("Zebra", "z") + having("Ant", "a")),
  "contracts/Zebra.sol": solidity(having("Horse", "h")),
  "contracts/others/deep.sol": solidity(having("Deep", "d")),
  "elsewhere/far.sol": solidity(having("Far", "f")),
};
const methodOf = async (promised) => (await promised).fragments[0].name;

test("the entry has every name of the main entry, and StratoAddress", () => {
  expect(Object.keys(venin).sort()).toEqual([...Object.keys(main), "StratoAddress"].sort());
});

test("with no name, newFrom takes index 0", async () => {
  enterProject(FILES);
  const path = "./two_things.sol";
  const choices = [{}, { name: "Zebra" }, { index: 1 }].map((choice) =>
    Contract.newFrom({ path, ...choice }),
  );
  expect((await Promise.all(choices)).map(({ name }) => name)).toEqual(["Ant", "Zebra", "Zebra"]);
  const [ant] = await Contract.allFrom({ path });
  expect(Contract.deserialize(ant.serialize()).equals(await choices[0])).toBe(true);
  await expect(main.Contract.newFrom({ path })).rejects.toThrow(/several contracts/);
  await expect(Contract.newFrom()).rejects.toThrow(main.ArgumentError);
});

test("the registry gives promises of an Interface, by contract and by file", async () => {
  enterProject(FILES);
  expect(ContractRegistry.Ant).toBeInstanceOf(Promise);
  expect(await ContractRegistry.Ant).toBeInstanceOf(Interface);
  expect(await methodOf(ContractRegistry.two_things)).toBe("a");
  expect(await methodOf(ContractRegistry.Zebra)).toBe("z");
  expect(Object.keys(ContractRegistry).sort()).toEqual(["Ant", "Horse", "Zebra", "two_things"]);
  expect(inspect(ContractRegistry)).toContain("two_things");
  expect(() => ContractRegistry.Deep).toThrow(/has no "Deep"/);
  expect(() => (ContractRegistry.Ant = 1)).toThrow(/read-only/);
  expect(Object.keys(main.ContractRegistry).sort()).toEqual(["Ant", "Horse", "Zebra"]);
});

test("new ContractRegistry(path, recurse) covers another folder, or subfolders", async () => {
  enterProject(FILES);
  expect(Object.keys(new ContractRegistry("./elsewhere"))).toEqual(["far", "Far"]);
  const deep = new ContractRegistry("contracts", true);
  expect([await methodOf(deep["others/Deep"]), await methodOf(deep["others/deep"])]).toEqual(["d", "d"]);
  expect("others/Deep" in new ContractRegistry()).toBe(false);
  expect(() => new ContractRegistry("contracts", "yes")).toThrow(/recurse must be true or false/);
});

test("an existing .env replaces the process environment, for sessions and for contracts", async () => {
  enterProject({ ...FILES, ".env": "HEDERAS_NETWORK=embedded\nHEDERAS_CONTRACTS_RELATIVE_PATH=elsewhere" });
  vi.stubEnv("HEDERAS_CONTRACTS_RELATIVE_PATH", "contracts");
  vi.stubEnv("HEDERAS_DEFAULT_CONTRACT_CREATION_GAS", "400000");
  expect((await ApiSession.default()).session.defaults.contractCreationGas).toBeUndefined();
  expect((await Contract.newFrom({ path: "far.sol" })).name).toBe("Far");
  expect(await Contract.allFrom({ path: "far.sol" })).toHaveLength(1);
  expect(Object.keys(ContractRegistry)).toEqual(["far", "Far"]);
  expect(Object.keys(ContractsInFileStorage)).toEqual(["far.sol"]);

  expect((await main.ApiSession.default()).session.defaults.contractCreationGas).toBe(400_000);
  expect("Ant" in main.ContractRegistry).toBe(true);
});

test("so does a named file, and with neither the process environment counts", async () => {
  enterProject({ "other.env": "HEDERAS_NETWORK=embedded" });
  vi.stubEnv("HEDERAS_DEFAULT_CONTRACT_READS", "mirror");
  expect((await ApiSession.default()).session.defaults.contractReads).toBe("mirror");
  expect((await ApiSession.default("other.env")).session.defaults.contractReads).toBe("consensus");
});

test("each entry's ApiSession.getLiveContract has a default session of its own", async () => {
  enterProject(FILES);
  const { session } = await ApiSession.default();
  const { id } = await session.upload(await Contract.newFrom({ path: "Zebra.sol" }));
  const options = { id, abi: ContractRegistry.Horse };
  expect(await (await ApiSession.getLiveContract(options)).h()).toEqual({ n: 1 });
  expect(await (await main.ApiSession.getLiveContract(options)).h()).toBe(1n);
});
