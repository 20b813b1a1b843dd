import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { JsonFragment } from "ethers";

let contracts: Record<string, { abi: JsonFragment[]; evm: { bytecode: { object: string } } }> | undefined;

function compileFixtures() {
  const solc = createRequire(import.meta.url)("solc");
  const content = readFileSync(new URL("fixtures.sol", import.meta.url), "utf8");
  const settings = {
    evmVersion: "cancun",
    outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } },
  };
  const input = { language: "Solidity", sources: { "fixtures.sol": { content } }, settings };
  const output = JSON.parse(solc.compile(JSON.stringify(input)));
  if (!output.contracts) throw new Error(JSON.stringify(output.errors, null, 2));
  return output.contracts["fixtures.sol"];
}

/** A contract of fixtures.sol, compiled by solc alone so that these tests do not lean on the client. */
export function compiled(name: string) {
  const { abi, evm } = (contracts ??= compileFixtures())[name];
  return { abi, bytecode: evm.bytecode.object };
}
