import { Interface as Ethers5Interface } from "@ethersproject/abi";
import * as main from "hedera-tendril";
import { ApiSession, Contract } from "hedera-tendril/venin";
import { beforeAll, describe, expect, test } from "vitest";
import { solidity } from "../compiler/project.js";
import { useStage } from "./support.js";

const stage = useStage({
  "contracts/jar.sol": solidity(`contract Jar {
    struct Bean { uint8 size; address[] owners; }
    event Put(uint[] indexed sizes, Bean bean);
    error Full(uint most);
    uint public beans;
    constructor(uint first) payable { beans = first; }
    function put(Bean calldata bean) external { beans += bean.size; }
    function tip() external payable {}
  }`),
  "contracts/user.sol":
    solidity(`library Maths { function twice(uint n) external pure returns (uint) { return 2 * n; } }
    contract User { function four() external pure returns (uint) { return Maths.twice(2); } }`),
});
let session, jar;

beforeAll(async () => {
  ({ session } = await ApiSession.default(stage.network.params));
  jar = await Contract.newFrom({ path: "jar.sol" });
});

describe("deserialize", () => {
  const saved = (changes) =>
    JSON.stringify({ name: "Jar", abi: jar.abi, byteCode: jar.byteCode, ...changes });

  test.each([
    ["solc's JSON", (abi) => abi],
    ["JSON as text", (abi) => JSON.stringify(abi)],
    ["ethers 5's signatures", (abi) => new Ethers5Interface(abi).format("full")],
    ["ethers 5's JSON", (abi) => new Ethers5Interface(abi).format("json")],
    ["ethers 5's fragments", (abi) => new Ethers5Interface(abi).fragments],
    ["an ethers 5 Interface", (abi) => new Ethers5Interface(abi)],
  ])("opens { name, abi, byteCode } with %s as the abi", (_, formOf) => {
    const opened = Contract.deserialize(saved({ abi: formOf(jar.abi) }));
    expect([opened.name, opened.equals(jar)]).toEqual(["Jar", true]);
    expect(main.Contract.deserialize(opened.serialize()).equals(jar)).toBe(true);
  });

  test("gives a contract that deploys, from text, bytes or an object", async () => {
    const text = saved({ abi: jar.interface.format(), byteCode: `0x${jar.byteCode.toUpperCase()}` });
    const opened = [text, Buffer.from(`\uFEFF${text}\r\n`), JSON.parse(text)].map(Contract.deserialize);
    expect(opened.map((contract) => contract.equals(jar))).toEqual([true, true, true]);
    const live = await session.upload(opened[0], { _contract: { initialBalance: 1 } }, 7);
    await live.put({ size: 2, owners: [] });
    expect((await live.beans()).toNumber()).toBe(9);
  });

  test("refuses what is damaged, and still checks Tendril's own form", () => {
    for (const [changes, message] of [
      [{ name: "" }, /has no name/],
      [{ byteCode: jar.byteCode.slice(1) }, /not whole bytes of hex/],
      [{ abi: undefined }, /abi must be an array/],
      [{ abi: ["function ("] }, /entry 0 of its ABI is not valid/],
      [{ checksum: "00" }, /not a serialized contract/],
    ])
      expect(() => Contract.deserialize(saved(changes))).toThrow(message);
    const shortened = { ...JSON.parse(jar.serialize()), byteCode: jar.byteCode.slice(2) };
    expect(() => Contract.deserialize(shortened)).toThrow(/checksum/);
    expect(() => main.Contract.deserialize(saved())).toThrow(/hedera-tendril\/venin opens/);
  });
});

describe("a library's address", () => {
  const MISSPELT = "5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD";
  const user = { path: "user.sol", name: "User" };

  test("is taken in any letter case, and is not looked up", async () => {
    const linked = await Contract.newFrom({ ...user, libraries: { Maths: `0x${MISSPELT}` } });
    expect([linked.byteCode, linked.linkedIds]).toEqual([
      expect.stringContaining(MISSPELT.toLowerCase()),
      {},
    ]);
    for (const Maths of [MISSPELT, `0X${MISSPELT.toUpperCase()}`, { getSolidityAddress: () => MISSPELT }])
      expect((await Contract.allFrom({ path: user.path, libraries: { Maths } }))[1].equals(linked)).toBe(
        true,
      );
    expect((await (await session.upload(linked)).getLiveEntityInfo()).isDeleted).toBe(false);

    const placeholder = "__Maths".padEnd(40, "_");
    const [name, abi, byteCode] = [
      "User",
      linked.abi,
      linked.byteCode.replace(MISSPELT.toLowerCase(), placeholder),
    ];
    for (const open of [
      Contract.deserialize({ name, abi, byteCode }),
      Contract.fromArtifact({ abi, bytecode: byteCode }),
    ])
      expect(open.link({ Maths: MISSPELT }).equals(linked)).toBe(true);
  });

  test("must still be an address, and keeps its checksum in the main entry", async () => {
    const short = { Maths: MISSPELT.slice(1) };
    await expect(Contract.newFrom({ ...user, libraries: short })).rejects.toThrow(/must be an id such as/);
    await expect(main.Contract.newFrom({ ...user, libraries: { Maths: MISSPELT } })).rejects.toThrow(
      /checksum/,
    );
  });
});
