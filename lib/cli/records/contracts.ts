import type { JsonAbi } from "../../compiler/compilation.js";
import type { RecordOrigin } from "./accounts.js";

/** A deployed contract as `.tendril/` keeps it, under its name and for one network. */
export interface ContractRecord extends RecordOrigin {
  contractId: string;
  evmAddress: string;
  /** The contract's name in Solidity. */
  contractName: string;
  abi: JsonAbi;
  /** The public keys in its admin key, by which it is recognised where the ledger is not known. */
  adminKey?: string;
}
