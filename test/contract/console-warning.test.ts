import { Contract } from "hedera-tendril";
import { expect, test, vi } from "vitest";
import { sessionOn, startNetwork } from "../support/network.js";

const code = `
  // SPDX-License-Identifier: MIT
  pragma solidity ^0.8.24;
  import "hedera-tendril/contracts/console.sol";

  contract Loud { function f() external pure { console.log("hi"); } }
  contract Factory { function f() external { new Loud(); } }
  contract Quiet { function f() external pure returns (string memory) { return "console.log"; } }`;

/** The transport is in process, so nothing leaves it, whatever the network is called. */
async function warningsOf(name, contract) {
  const session = await sessionOn(await startNetwork({ listen: false, onConsoleLog() {} }), { name });
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  logged.mockClear();
  await session.upload(contract, { _contract: { gas: 1_000_000 } });
  return logged.mock.calls.flat();
}

test.each([{ optimizer: { enabled: false } }, { optimizer: { runs: 1 } }, { viaIR: true }])(
  "only code that logs warns, and only on a public network, compiled with %j",
  async (compiler) => {
    const contracts = await Contract.allFrom({ code, compiler });
    const [loud, factory, quiet] = ["Loud", "Factory", "Quiet"].map((name) =>
      contracts.find((contract) => contract.name === name),
    );
    expect(await warningsOf("testnet", loud)).toEqual([
      expect.stringContaining("new Loud deploys code that calls console.log to testnet."),
    ]);
    expect(await warningsOf("mainnet", factory)).toHaveLength(1);
    expect(await warningsOf("mainnet", quiet)).toEqual([]);
    expect(await warningsOf("localnet", loud)).toEqual([]);
  },
);
