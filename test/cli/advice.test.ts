// These run against dist, so build first.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { project } from "./home.js";

const HEADER = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n";
const FILES = {
  "shop.sol": `${HEADER}contract Shop { constructor(uint8 count, bytes[] memory tags) {} }`,
  "two.sol": `${HEADER}contract A {} contract B {}`,
  "user.sol": `${HEADER}library L { function f() external {} } contract User { function g() external { L.f(); } }`,
  "other.json": "{}",
};

// prettier-ignore
it.each([
  ["deploy shop.sol 300 []", "new Shop: argument count must be in the range of uint8, not 300."],
  ["deploy shop.sol 1 [7]", "new Shop: argument tags[0] must be bytes: 0x and an even number of hex digits, not 7."],
  ["deploy shop.sol 1 [] --amount 1", "The constructor of Shop is not payable, so it takes no --amount."],
  ["deploy shop.sol 1 [] --gas 5", "--gas must be an integer from 21000 to 15000000, not 5."],
  ["deploy two.sol", "two.sol has several contracts: choose one with --contract. It declares: A, B."],
  ["deploy user.sol --library X=0.0.5",
    "User calls a library that is not linked: user.sol:L. Deploy the library first, and pass it in --library, which has only X."],
  ["call 0.0.5 f --abi other.json", "The file in --abi holds neither an ABI nor an artifact."],
  ["node --nodes 0", "--nodes must be a whole number from 1 to 95, not 0."],
])("tendril %s is refused in terms of flags and text", async (line, message) => {
  const { cwd, run } = project();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  expect(await run(line)).toEqual({ status: 1, stdout: "", stderr: `error: ${message}\n` });
});

it("names --gas as the way to raise a limit that ran out", async () => {
  const { cwd, run } = project();
  writeFileSync(join(cwd, "two.sol"), FILES["two.sol"]);
  const { stderr } = await run("deploy two.sol --contract A --gas 21000");
  expect(stderr).toMatch(/INSUFFICIENT_GAS.* Raise it with --gas\./);
});
