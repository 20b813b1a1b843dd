import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ArgumentError, Contract } from "hedera-tendril";
import solc from "solc";
import { describe, expect, test, vi } from "vitest";
import { failureOf, REPOSITORY, solidity } from "./project.js";

const content = solidity(`library Maths { function one() public pure returns (uint) { return 1; } }
contract User { function f() public pure returns (uint) { return Maths.one(); } }`);
const settings = { outputSelection: { "*": { "*": ["abi", "metadata", "evm.bytecode"] } } };
const output = JSON.parse(
  solc.compile(JSON.stringify({ language: "Solidity", sources: { "src/u.sol": { content } }, settings })),
);
const { User: user, Maths: maths } = output.contracts["src/u.sol"];
const { abi, metadata } = user;
const { object, linkReferences } = user.evm.bytecode;
const hardhat = { contractName: "User", abi, bytecode: `0x${object}`, linkReferences };
const combined = {
  "src/u.sol:User": { abi: JSON.stringify(abi), bin: object },
  "src/u.sol:Maths": { abi: maths.abi, bin: maths.evm.bytecode.object },
};

describe("fromArtifact", () => {
  test.each([
    ["Hardhat's", hardhat, undefined],
    [
      "Foundry's",
      { abi, bytecode: { object: `0x${object}`, linkReferences }, metadata: JSON.parse(metadata) },
      undefined,
    ],
    ["one contract of solc's", user, undefined],
    ["solc's whole", output, "User"],
    ["solc's combined", { contracts: combined }, "User"],
    ["a UTF-16 file of", Buffer.from(`\uFEFF${JSON.stringify(hardhat)}`, "utf16le"), undefined],
    ["a fetched buffer of", new TextEncoder().encode(JSON.stringify(hardhat)).buffer, undefined],
  ])("reads and links %s output", (_, artifact, name) => {
    const contract = Contract.fromArtifact(artifact, { name });
    expect(contract).toMatchObject({ name: "User", abi, unlinkedLibraries: ["src/u.sol:Maths"] });
    const linked = contract.link({ Maths: "0.0.255" });
    expect(linked.byteCode).toBe(object.replace(/__.{36}__/g, "ff".padStart(40, "0")));
    expect(linked.unlinkedLibraries).toEqual([]);
    expect(contract.byteCode).toBe(object);
  });

  test("reads a published artifact", () => {
    const file = readFileSync(join(REPOSITORY, "node_modules/@uniswap/v2-core/build/UniswapV2Pair.json"));
    const pair = Contract.fromArtifact(file, { name: "Pair" });
    expect(pair.byteCode).toBe(JSON.parse(file.toString()).bytecode);
    expect(pair.interface.getFunction("swap")?.selector).toBe("0x022c0d9f");
  });

  test.each([
    ["{", /not JSON/],
    [abi, /must be a JSON object/],
    [{ bytecode: "00" }, /no ABI/],
    [{ abi }, /no bytecode/],
    [{ abi, bytecode: "0x123" }, /not whole bytes of hex/],
    [{ abi: [{ type: "function" }], bytecode: "00" }, /entry 0 of its ABI/],
    [{ ...hardhat, abi: [{ ...abi[0], stateMutability: "View" }] }, /unknown stateMutability, "View"/],
    [{ ...hardhat, abi: [{ ...abi[0], inputs: [{ type: "unit256" }] }] }, /entry 0 of its ABI.*"unit256"/],
    [Promise.resolve(hardhat), /await/],
    [{ ...hardhat, linkReferences: { a: 1 } }, /linkReferences/],
    [output, /needs a name.*src\/u.sol:Maths, src\/u.sol:User/],
  ])("refuses a bad artifact (%#)", async (artifact, message) => {
    expect((await failureOf(ArgumentError, () => Contract.fromArtifact(artifact))).message).toMatch(message);
  });
});

describe("serialize", () => {
  const contract = Contract.fromArtifact(hardhat);
  const saved = JSON.parse(contract.serialize());

  test("keeps a contract whole, unlinked libraries included", () => {
    const again = Contract.deserialize(contract.serialize());
    expect(again).toMatchObject({ name: "User", unlinkedLibraries: ["src/u.sol:Maths"] });
    expect(again.equals(contract)).toBe(true);
    expect(again.link({ Maths: "0.0.5" }).equals(contract)).toBe(false);
    expect(again.equals(Contract.fromArtifact({ ...hardhat, abi: [] }))).toBe(false);
  });

  test("is equal to its twin from another copy of the library", async () => {
    vi.resetModules();
    const other = await import("../../lib/contract/contract.js");
    expect(other.Contract).not.toBe(Contract);
    expect(contract.equals(other.Contract.deserialize(saved))).toBe(true);
    expect(contract.equals(saved)).toBe(false);
  });

  test.each([
    [{ ...saved, version: 2 }, /format version 2, which is newer/],
    [{ ...saved, byteCode: saved.byteCode.slice(0, -2) }, /damaged.*checksum/],
    [{ ...saved, placeholders: {} }, /damaged.*library/],
    [{ ...saved, name: undefined }, /damaged.*no name/],
    [contract.serialize().slice(0, 90), /damaged.*not JSON/],
    [hardhat, /not a serialized contract.*fromArtifact/],
  ])("refuses a newer or damaged form (%#)", async (form, message) => {
    expect((await failureOf(ArgumentError, () => Contract.deserialize(form))).message).toMatch(message);
  });
});
