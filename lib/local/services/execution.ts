import type { proto } from "#proto";
import type { Approved, Authority } from "../ledger/authority.js";
import type { ContractSettings } from "../ledger/contracts.js";
import type { RowEdit } from "../ledger/row-edits.js";
import type { EntityNumber, EvmAddress } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Status } from "../protocol/status.js";

/** An account and some of its storage, which a transaction pays to have warm from the start (EIP-2930). */
export interface AccessListItem {
  address: EvmAddress;
  /** Each is 32 bytes in hex. */
  storageKeys: string[];
}

/** What the schedule service needs to know of the transaction that runs the EVM. */
export interface TransactionOrigin {
  transactionID?: proto.ITransactionID | null;
  /** The keys that a native transaction's signatures name. Whether they really signed is for the authority to say. */
  namedKeys?: readonly Key[];
  /** The key that signed an Ethereum transaction. */
  ethereumKey?: Key;
}

/** A top-level call, or a creation where there is no `to`. */
export interface EvmRequest {
  authority: Authority;
  /** Whether `authority` also counts in system contract calls. It does in Hedera's simulations, and in no transaction. */
  isSignedInSystemCalls?: boolean;
  /** It is absent in a query and in a simulation. */
  origin?: TransactionOrigin;
  from: EvmAddress;
  to?: EvmAddress;
  /**
   * The address of a contract that an Ethereum transaction creates. Any other new contract gets a long-zero
   * address.
   */
  creationAddress?: EvmAddress;
  /** Call data, or initcode with its arguments. */
  input: Uint8Array;
  /** The value to send, in tinybars. */
  value: bigint;
  gasLimit: bigint;
  accessList?: AccessListItem[];
  isStatic?: boolean;
  settings?: ContractSettings;
  initcodeFile?: EntityNumber;
}

export interface EvmLog {
  contract: EntityNumber;
  address: EvmAddress;
  topics: Uint8Array[];
  data: Uint8Array;
}

/** A storage slot that an execution read or wrote. Its values have no leading zeros. */
export interface SlotAccess {
  contract: EntityNumber;
  position: string;
  /** What it held before the execution. */
  read: Uint8Array;
  /** What it held afterwards. It is absent if the slot was only read, or if the write was undone. */
  written?: Uint8Array;
}

/** What it takes to run an execution again, beside its transaction and the ledger's past. It is plain data. */
export interface ReplayRecord {
  request: Omit<EvmRequest, "authority" | "input">;
  /** The input, where it came from a file. Any other is in the transaction. */
  initcode?: Uint8Array;
  approved: Approved;
  /** What was written between the last commit and the execution: its block, fees, nonce and the batch so far. */
  edits: RowEdit[];
}

export interface Execution {
  status: Status;
  /** The entity that was called or created. It is absent where the address has none. */
  contract?: EntityNumber;
  address?: EvmAddress;
  /** What was returned, or the revert data. */
  output: Uint8Array;
  /** The revert data in hex, or the name of the reason for a halt. */
  errorMessage?: string;
  /** The gas that is paid for, which is `gasConsumed` less refunds, or the floor of EIP-7623 if that is more. */
  gasUsed: bigint;
  gasConsumed: bigint;
  logs: EvmLog[];
  createdContracts: EntityNumber[];
  changedNonces: { contract: EntityNumber; nonce: bigint }[];
  /** A system contract call has neither of these two, and nor has an execution from a version 1 state file. */
  slots?: SlotAccess[];
  replay?: ReplayRecord;
  /** Describes a call of a system contract, which has no transaction body to give its sender and arguments. */
  systemCall?: { sender: EntityNumber } & Pick<EvmRequest, "input" | "value" | "gasLimit">;
}
