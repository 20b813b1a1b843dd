// Amounts are tinybars. Periods and expiries are seconds.
import type { com, proto } from "#proto";
import type { EntityNumber, EvmAddress } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Instant } from "../protocol/time.js";

/** An account or a contract: Hedera keeps both as one kind of thing. */
export interface Account {
  number: EntityNumber;
  /** A contract with no admin key has its own id as its key. */
  key: Key;
  balance: bigint;
  isContract: boolean;
  deleted: boolean;
  evmAlias?: EvmAddress;
  /** The serialized public key, in hex, to which the transfer that created it was addressed. */
  keyAlias?: string;
  nonce: bigint;
  memo: string;
  receiverSignatureRequired: boolean;
  maxAutomaticAssociations: number;
  createdAt: Instant;
  expiry: bigint;
  autoRenewPeriod: bigint;
  autoRenewAccount?: EntityNumber;
  stakedAccount?: EntityNumber;
  stakedNode?: number;
  /** The start of the day on which the account chose `stakedNode`. */
  stakedSince?: Instant;
  declineReward: boolean;
  /** The account that received the balance when this one was deleted. */
  obtainer?: EntityNumber;
}

export interface Alias {
  /** An EVM address or a serialized public key, in hex. */
  alias: string;
  account: EntityNumber;
}

export interface Bytecode {
  contract: EntityNumber;
  initcode: Uint8Array;
  initcodeFile?: EntityNumber;
  runtime: Uint8Array;
  runtimeHash: Uint8Array;
  /** How many storage slots hold a value. */
  slotsInUse: number;
}

export interface Slot {
  contract: EntityNumber;
  /** The slot's position, in hex. */
  position: string;
  value: Uint8Array;
  writtenAt: Instant;
}

export interface File {
  number: EntityNumber;
  /** A file with no keys is immutable. */
  keys: Key[];
  contents: Uint8Array;
  memo: string;
  expiry: bigint;
  deleted: boolean;
}

export interface ConsensusNode {
  id: number;
  account: EntityNumber;
  adminKey: Key;
  description: string;
  gossipEndpoints: proto.IServiceEndpoint[];
  serviceEndpoints: proto.IServiceEndpoint[];
  webProxy?: proto.IServiceEndpoint;
  /** The key in the node's gossip certificate. The nodes that the network starts with have none. */
  gossipPublicKey?: Uint8Array;
  grpcCertificateHash: Uint8Array;
  declineReward: boolean;
  /** The ids of the registered nodes that the same operator runs. */
  registeredNodes?: number[];
  deleted: boolean;
  changedAt: Instant;
}

export type RegisteredEndpoint = com.hedera.hapi.node.addressbook.IRegisteredServiceEndpoint;

/** A block node, a mirror node, a relay or another service that has published its endpoints (HIP-1137). */
export interface RegisteredNode {
  id: number;
  adminKey: Key;
  description: string;
  endpoints: RegisteredEndpoint[];
  deleted: boolean;
  createdAt: Instant;
  changedAt: Instant;
}

export interface Block {
  number: number;
  /** The consensus time of the block's first transaction. An empty block has a time of its own. */
  startedAt: Instant;
  hash: Uint8Array;
  /** The network's version when it made the block, such as "0.77.0". The blocks of a version 1 state file have none. */
  hapiVersion?: string;
}

/** Empty blocks at even intervals. The run lasts until the next block that is not part of it. */
export interface EmptyRun {
  /** The number of its first block, whose time is `startedAt`. */
  first: number;
  startedAt: Instant;
  /** The time from one block to the next, in nanoseconds. */
  period: bigint;
  /** What its blocks' hashes are made from. */
  seed: Uint8Array;
  hapiVersion: string;
  /** The `first` of the run before it. */
  previous?: number;
}

/** The network's latest time, block and entity number. There is one such row. */
export interface Head {
  nextEntity: EntityNumber;
  consensusAt: Instant;
  block: Block;
  /** Whether the next transaction joins `block`. */
  isBlockOpen?: boolean;
  /** The `first` of the newest run of empty blocks. */
  lastEmptyRun?: number;
  runningHash: Uint8Array;
  /** How far `increaseTime` has put the ledger ahead of its clients' clocks, in nanoseconds. */
  clockOffset: bigint;
}
