import { inspect } from "node:util";
import { Interface } from "ethers/abi";
import * as main from "hedera-tendril";
import * as venin from "hedera-tendril/venin";
import { ApiSession, Contract, ContractRegistry, ContractsInFileStorage } from "hedera-tendril/venin";
import { describe, expect, test, vi } from "vitest";
import { enterProject, solidity } from "../compiler/project.js";
import { startNetwork } from "../support/network.js";

const having = (name, method) =>
  `contract ${name} { function ${method}() external pure returns (uint8 n) { return 1; } }`;
const FILES = {
  "contracts/two_things.sol": solidity(having("Zebra", "z") + having("Ant", "a")),
  "contracts/Zebra.sol": solidity(having("Horse", "h")),
  "contracts/others/deep.sol": solidity(having("Deep", "d")),
  "elsewhere/far.sol": solidity(having("Far", "f")),
};
const methodOf = async (promised) => (await promised).fragments[0].name;

test("the entry has every name of the main entry, and Venin's own", () => {
  const own = ["AVAILABLE_NETWORK_NAMES", "HEDERA_CUSTOM_NET_NAME", "StratoAddress", "TokenType"];
  expect(Object.keys(venin).sort()).toEqual([...Object.keys(main), ...own].sort());
});

test("the networks' names are a list with a member for each, and are those that a session takes", async () => {
  const { AVAILABLE_NETWORK_NAMES: names, HEDERA_CUSTOM_NET_NAME: name } = venin;
  expect([name, names.CustomNet, names.TestNet]).toEqual(["customnet", "customnet", "testnet"]);
  await expect(ApiSession.default({ network: { name: "nonet" } })).rejects.toMatchObject({
    choices: Object.values(names),
  });
  const { nodes } = (await startNetwork()).params.network;
  const { session } = await ApiSession.default({ network: { name, nodes } });
  expect(session.network.name).toBe(name);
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
  expect(Object.keys(ContractRegistry).sort()).toEqual([
    "Ant",
    "Horse",
    "Zebra",
    "Zebra.sol",
    "two_things",
    "two_things.sol",
  ]);
  expect(inspect(ContractRegistry)).toContain("two_things");
  expect(() => ContractRegistry.Deep).toThrow(/has no "Deep"/);
  expect(() => (ContractRegistry.Ant = 1)).toThrow(/read-only/);
  expect(Object.keys(main.ContractRegistry).sort()).toEqual(["Ant", "Horse", "Zebra"]);
});

test("a name that two files declare never gives a contract of another name", async () => {
  enterProject({
    "contracts/Coin.sol": solidity(having("Base", "base") + having("Coin", "own")),
    "contracts/copy.sol": solidity(having("Coin", "copied") + having("Shop", "first")),
    "contracts/Shop.sol": solidity(having("Till", "till")),
    "contracts/twin.sol": solidity(having("Shop", "second")),
  });
  const registry = new ContractRegistry("contracts");
  expect(await methodOf(registry.Coin)).toBe("own");
  await expect(registry.Shop).rejects.toMatchObject({ code: "AMBIGUOUS_CONTRACT" });
  expect(await methodOf(registry["Shop.sol"])).toBe("till");
});

test("every file has a key, whatever it declares and whatever the others do", async () => {
  enterProject({
    ...FILES,
    "contracts/types.sol": solidity("struct Point { uint x; }"),
    "contracts/old.sol": solidity(having("Same", "before")),
    "contracts/new.sol": solidity(having("Same", "later")),
    "contracts/broken.sol": solidity('import "./gone.sol"; contract Wreck {}'),
  });
  const registry = new ContractRegistry("contracts", true);
  const keys = ["Zebra.sol", "./Zebra.sol", "others/deep.sol", "./others/deep", "old", "new.sol"];
  expect((await Promise.all(keys.map((key) => methodOf(registry[key])))).join()).toBe("h,h,d,d,before,later");
  expect((await registry.types).fragments).toEqual([]);
  await expect(registry.Same).rejects.toThrow(/in each of new.sol, old.sol. Use the file's path/);
  for (const key of ["broken", "Wreck"])
    await expect(registry[key]).rejects.toThrow(/"\.\/gone.sol" was not found/);
});

describe("included prefixes", () => {
  const methodIn = async (entry, source) => (await entry.Contract.newFrom(source)).abi[0].name;
  const importing = (path) => ({ code: solidity(`import "${path}"; contract A is Base {}`) });

  test("count from the contracts folder, for files, code and the registry", async () => {
    enterProject({
      "contracts/a.sol": importing("base.sol").code,
      "contracts/parts/base.sol": solidity(having("Base", "inner")),
      "kit/tool.sol": solidity('import "./deep/tool.sol";'),
      "kit/deep/tool.sol": solidity(having("Base", "beside")),
    });
    vi.stubEnv("HEDERAS_CONTRACTS_INCLUDED_PREFIXES", "parts, ../kit");
    const sources = [{ path: "a.sol" }, ...["base.sol", "./base.sol", "./tool.sol"].map(importing)];
    const methods = await Promise.all(sources.map((source) => methodIn(venin, source)));
    expect(methods).toEqual(["inner", "inner", "inner", "beside"]);
    expect([await methodOf(ContractRegistry.a), ContractsInFileStorage["parts/base.sol"]]).toEqual([
      "inner",
      expect.stringContaining("inner"),
    ]);
    await expect(methodIn(venin, importing("./none.sol"))).rejects.toThrow(/contracts.parts.none\.sol/);
    await expect(methodIn(main, importing("./base.sol"))).rejects.toThrow(/was not found/);
  });

  test("also count from the working folder, which comes first only in the main entry", async () => {
    enterProject({
      "contracts/own.sol": solidity(having("Base", "own")),
      "contracts/parts/own.sol": solidity(having("Base", "hidden")),
      "contracts/parts/base.sol": solidity(having("Base", "inner")),
      "parts/base.sol": solidity(having("Base", "outer")),
      "parts/only.sol": solidity(having("Base", "only")),
    });
    vi.stubEnv("HEDERAS_CONTRACTS_INCLUDED_PREFIXES", "parts");
    const methods = ["base.sol", "only.sol", "./own.sol"].map((path) => methodIn(venin, importing(path)));
    expect(await Promise.all(methods)).toEqual(["inner", "only", "own"]);
    expect(await methodIn(main, importing("base.sol"))).toBe("outer");
  });
});

test("new ContractRegistry(path, recurse) covers another folder, or subfolders", async () => {
  enterProject(FILES);
  expect(Object.keys(new ContractRegistry("./elsewhere"))).toEqual(["far", "far.sol", "Far"]);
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
  expect(Object.keys(ContractRegistry)).toEqual(["far", "far.sol", "Far"]);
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
