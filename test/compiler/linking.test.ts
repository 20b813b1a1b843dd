import { Client, ContractId } from "@hashgraph/sdk";
import { ArgumentError, Contract } from "hedera-tendril";
import { expect, test, vi } from "vitest";
import { enterProject, failureOf, solidity } from "./project.js";

const MATHS = "library Maths { function one() public pure returns (uint) { return 1; } }";
const code = solidity(
  `${MATHS} contract User { function f() public pure returns (uint) { return Maths.one(); } }`,
);
const localClient = new Client({ scheduleNetworkUpdate: false }).setLedgerId("local-node");
const ADDRESS = "00000000000000000000000000000000000004d2";

test.each([
  ["an id", "0.0.1234"],
  ["an id with a checksum", ContractId.fromString("0.0.1234").toStringWithChecksum(localClient)],
  ["an SDK id", ContractId.fromString("0.0.1234")],
  ["an SDK id with an address", ContractId.fromEvmAddress(0, 0, ADDRESS)],
  ["an address", `0x${ADDRESS}`],
  ["a live object", { getSolidityAddress: () => ADDRESS }],
])("links a library given as %s", async (_, Maths) => {
  const { byteCode, unlinkedLibraries } = await Contract.newFrom({ code, libraries: { Maths } });
  expect(byteCode).toMatch(new RegExp(`^[\\da-f]+73${ADDRESS}[\\da-f]+$`));
  expect(unlinkedLibraries).toEqual([]);
});

test.each([
  ["0.0.x", /library Maths must be an id/],
  ["0.0.1234-abcde", /wrong checksum/],
  ["0.0.0", /library Maths must be an id/],
  ["0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD", /wrong checksum/],
])("refuses %s as a library", async (Maths, message) => {
  const error = await failureOf(ArgumentError, Contract.newFrom({ code, libraries: { Maths } }));
  expect(error.message).toMatch(message);
});

test("a missing library is named, or its user is left out", async () => {
  const error = await failureOf(ArgumentError, Contract.newFrom({ code, libraries: { Math: "0.0.5" } }));
  expect(error.message).toMatch(/User calls a library that is not linked: .*:Maths.*only Math/);
  await failureOf(ArgumentError, Contract.allFrom({ code }));
  expect(await Contract.allFrom({ code, allOrNothing: false })).toMatchObject([{ name: "Maths" }]);
});

test("two libraries of one name are told apart by file", async () => {
  enterProject({
    "contracts/x.sol": solidity(MATHS),
    "contracts/y.sol": solidity(MATHS),
    "contracts/a.sol": solidity(`import {Maths as X} from "./x.sol"; import {Maths as Y} from "./y.sol";
      contract A { function f() public pure returns (uint) { return X.one() + Y.one(); } }`),
  });
  const error = await failureOf(
    ArgumentError,
    Contract.newFrom({ path: "a.sol", libraries: { Maths: "0.0.5" } }),
  );
  expect(error.message).toContain("both contracts/");
  const libraries = { "x.sol:Maths": "0.0.1234", "contracts/y.sol:Maths": "0.0.1235" };
  const { byteCode } = await Contract.newFrom({ path: "a.sol", libraries });
  expect(byteCode).toContain(ADDRESS);
  expect(byteCode).toContain(ADDRESS.replace(/2$/, "3"));
});

test.each(["^0.8.0", "^0.5.0"])(
  "a %s library with Solidity's own type names has an interface, with nothing printed",
  async (range) => {
    const log = vi.spyOn(console, "log");
    const body = `interface token {}
    library L {
      enum E { A }
      struct S { E e; }
      function f(E, E[] memory) public pure {}
      function s(S memory) public pure {}
      function t(token) public pure {}
      function g(uint) public pure {}
    }`;
    const library = await Contract.newFrom({
      code: solidity(`pragma experimental ABIEncoderV2; ${body}`, range),
      name: "L",
    });
    expect(Contract.deserialize(library.serialize()).interface.hasFunction("g")).toBe(true);
    expect(log).not.toHaveBeenCalled();
  },
);
