import type { JsonAbi } from "../../compiler/compilation.js";
import type { RecordOrigin } from "./accounts.js";

/** A deployed contract as `.tendril/` keeps it, under its name and for one network. */
export interface ContractRecord extends RecordOrigin {
  contractId: string;
  evmAddress: string;
  /** The contract's name in Solidity. */
  contractName: string;
  abi: JsonAbi;
  /** The public keys in the contract's admin key, which identify the contract when the ledger's id is not known. */
  adminKey?: string;
}
