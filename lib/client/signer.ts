// The signer seam. A session chooses its signer when it opens, and the rest of the code knows only these interfaces.
// Their implementations are in signers/.
import type {
  PrivateKey,
  PublicKey,
  Signer as Hip338Signer,
  Transaction,
  TransactionId,
  TransactionReceipt,
} from "#sdk";
import type { OwnKey } from "./keys/own-key.js";
import type { Reads } from "./reads.js";

/** One frozen transaction under one id. */
export interface Outgoing {
  transactionId: TransactionId;
  /** The gRPC method that takes it. */
  path: string;
  /** The nodes that may take it, or nothing where any node will do. */
  nodeIds: string[] | undefined;
  /** For how many seconds after the start in its id it can still reach consensus. */
  validDuration: number;
  /** Its bytes for one node, signed by every private key at hand. */
  encode(nodeId: string): Uint8Array;
}

/** What became of a transaction that reached consensus, whether it succeeded or failed. */
export interface Outcome {
  transactionId: TransactionId;
  receipt: TransactionReceipt;
  status: string;
  /** The outcome of a chunked transaction is that of its first part, and this is that of its last. */
  lastPart?: Outcome;
}

/** A transaction that the network has, or may have, and the means to learn what became of it. */
export interface Sent {
  /** What errors call it: its id, or its hash where a signer learns the id only with the outcome. */
  reference: string;
  /** What went wrong in sending, where that leaves it open whether the transaction left. */
  sendError?: Error;
  /** Waits for the outcome for a bounded time, and gives nothing if none came. It may resend under the same id. */
  awaitOutcome(signal: AbortSignal | undefined): Promise<Outcome | undefined>;
  /** True only with proof that the transaction never ran and no longer can. */
  hasExpired(): Promise<boolean>;
}

/** What `session.wallet` shows of a signer. Either method throws while the account has yet to be looked up. */
export interface SignerIdentity {
  publicKey(): PublicKey;
  /** A signer for SDK code. One that holds a private key has `fromKey` wrap it. */
  toHip338(fromKey: (key: PrivateKey) => Hip338Signer): Hip338Signer;
}

/** Signs for the account that pays, sends its transactions, and knows where its answers come from. */
export interface Signer {
  /** How it gets results, infos and look-ups. */
  readonly reads: Reads;
  /** Whether it signs without asking a person. If not, nothing is sent that the caller did not ask for. */
  readonly isUnattended: boolean;
  /** Its identity as it is now, since a key may be rotated. */
  identity(): SignerIdentity;
  /** The account's key, which entities get by default. */
  ownKey(subject: string): Promise<OwnKey>;
  /** The private keys that sign for the account in this process. They sign each transaction as it is encoded. */
  localKeys(): PrivateKey[];
  /** How many signatures it may add to those of `localKeys`. They count against a transaction's size. */
  remoteSignatureCount(): number;
  /** Adds those signatures to a transaction that is to go inside a batch. */
  signInner(subject: string, transaction: Transaction): Promise<Transaction>;
  /**
   * Gets a transaction to the network. It must throw only where the transaction is known not to run.
   * Where that is uncertain it must return, because the caller takes an error as leave to send a new one.
   */
  send(subject: string, outgoing: Outgoing, signal: AbortSignal | undefined): Promise<Sent>;
}
