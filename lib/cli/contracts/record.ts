import type { JsonAbi } from "../../compiler/compilation.js";

/** A deployed contract as `.tendril/` keeps it, under its name and for one network. */
export interface ContractRecord {
  contractId: string;
  evmAddress: string;
  /** The contract's name in Solidity. */
  contractName: string;
  abi: JsonAbi;
}
