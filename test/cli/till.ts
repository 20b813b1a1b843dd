import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { solidity, startNetwork } from "../support/network.js";
import { project } from "./home.js";

export const till = await solidity(`contract Till {
  event Paid(uint256 count);
  uint256 public count;
  constructor() payable { emit Paid(0); }
  function pay() external payable returns (uint256) { emit Paid(++count); return count; }
  function refuse() external { count = 0; revert("closed"); }
}`);

/** A project that has the artifact Till.json. */
export function tillProject(variables = {}) {
  const cli = project(variables);
  writeFileSync(
    join(cli.cwd, "Till.json"),
    JSON.stringify({ contractName: "Till", abi: till.abi, bytecode: till.byteCode }),
  );
  return cli;
}

/** A network, and the transactions that have reached consensus on it. */
export async function watchedNetwork(options = {}) {
  const handled = [];
  const onTransaction = (report) => void (report.reachedConsensus && handled.push(report));
  return { network: await startNetwork({ ...options, onTransaction }), handled };
}
