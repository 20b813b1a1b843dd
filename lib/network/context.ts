import type { Key, PrivateKey, Signer, Transaction, TransactionReceipt } from "@hashgraph/sdk";
import type { Dialect } from "../values/dialect.js";
import { ConfigurationError } from "../errors.js";
import type { Listeners } from "../values/listeners.js";
import { nameOf } from "./config/layers.js";
import type { SessionDefaults } from "./config/session-defaults.js";
import type { Connection } from "./connection.js";
import type { Logger } from "./logger.js";

/** A HIP-338 signer, which keeps its private key to itself. */
export interface OperatorWallet {
  signer: Signer;
  /** Absent until it is looked up, and for a hollow account. */
  publicKey?: Key;
}

/** The account that pays, and the key or the wallet that signs for it. */
export type Operator = {
  id: string;
  /** What the EVM sees as `msg.sender`. */
  address: string;
} & ({ key: PrivateKey; wallet?: undefined } | { wallet: OperatorWallet; key?: undefined });

export interface ReceiptEvent {
  transaction: Transaction;
  receipt: TransactionReceipt;
}

/** Everything that one operation needs. It keeps the same one to its end, whatever the controller changes. */
export interface Context {
  connection: Connection;
  /** Absent in a read-only session. */
  operator: Operator | undefined;
  defaults: SessionDefaults;
  log: Logger;
  receipts: Listeners<[ReceiptEvent]>;
  /** Aborts when the session is closed. */
  closed: AbortSignal;
  /** Code that a page fetches on first use. It comes through the session, since a second chunk would cost more than it saves. */
  load(): Promise<typeof import("./holder-operations.js")>;
}

/** The key under which a session hands out its context, which holds a private key and is not public API. */
export const CONTEXT: unique symbol = Symbol.for("hedera-tendril.context");

/** All that a Live object needs of its session. */
export interface Session {
  [CONTEXT](): Promise<Context>;
  /** Set by an entry whose values differ from the main entry's. */
  readonly dialect?: Dialect;
}

/** What signs for the session's account: one key, unless a rotation is in doubt or gave it a key list. None with a wallet. */
export function operatorKeys(context: Context, subject: string): PrivateKey[] {
  const { id, key } = operatorOf(context, subject);
  return key ? context.connection.accountKeys.signers(id, key) : [];
}

/** Whether nodes can be paid for queries. A wallet is never asked to: each would be a prompt, and most cannot. */
export function paysForQueries({ operator }: Context): boolean {
  return operator?.key !== undefined;
}

export function operatorOf({ operator, connection }: Context, subject: string): Operator {
  if (operator) return operator;
  throw new ConfigurationError(
    `${subject} needs an account that pays, and this ${connection.network.name} session is read-only.\n` +
      `  Set ${nameOf("wallet.sdk.operatorId")} and its key.`,
  );
}
