import type { AccountId, Key, PrivateKey, PublicKey, Signer, Transaction, TransactionReceipt } from "#sdk";
import type { Dialect } from "../core/dialect.js";
import { ConfigurationError } from "../core/errors.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import type { Listeners, Subscription } from "../core/listeners.js";
import { nameOf } from "../config/layers.js";
import type { SessionDefaults } from "../config/session-defaults.js";
import type { Connection } from "./connection.js";
import type { HederaNetwork } from "./hedera-network.js";
import type { Logger } from "../config/logger.js";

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

/** What a receipt subscriber hears. */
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
  /** Why the mirror could not answer, where queries stand in for it and are therefore paid unasked. */
  mirrorProblem?: string;
  /** Aborts when the session is closed. */
  closed: AbortSignal;
  /** Code that a page fetches on first use. It comes through the session, since a second chunk would cost more than it saves. */
  load(): Promise<typeof import("../entities/base/holder-operations.js")>;
}

/** The key under which a session hands out its context, which holds a private key and is not public API. */
export const CONTEXT: unique symbol = Symbol.for("hedera-tendril.context");

/** A session, or a Live object, which hands out its session's context. */
export interface ContextSource {
  [CONTEXT](): Promise<Context>;
}

interface WalletAccount {
  id: AccountId;
  /** With a wallet this may be a key list, and is absent for a hollow account. */
  publicKey: PublicKey;
}

/** The account that a session pays with. Both members are absent in a read-only session. */
export interface SessionWallet {
  readonly account: WalletAccount;
  /** A HIP-338 signer, for SDK code that wants one. */
  readonly signer: Signer;
}

/** A session as its Live objects show it: an `ApiSession`, less the methods that make, attach and send. */
export interface Session extends ContextSource {
  /** The network that it is on now. */
  readonly network: HederaNetwork;
  /** What holds for a call that gives no option of its own. */
  readonly defaults: SessionDefaults;
  /** The account that pays. Empty in a read-only session. */
  readonly wallet: SessionWallet;
  /** The logger, with a method for each level. */
  readonly log: Logger;
  /** The network's mirror node. A `customnet` may have none. */
  readonly mirror: MirrorClient | undefined;
  /** The address that contracts see as `msg.sender`: the alias where there is one. Hex, with no `0x`. */
  getSolidityAddress(): string;
  /** Hears the receipts of deploys, of entity writes and of calls that ask for it, under `as` too. */
  subscribeToReceiptsWith(subscriber: (event: ReceiptEvent) => unknown): Subscription;
  /** Drops the connections and refuses further calls. An idle session does not keep Node alive anyway. */
  close(): Promise<void>;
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
