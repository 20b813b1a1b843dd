import type { Transaction, TransactionReceipt } from "#sdk";
import { settingName } from "../config/layers.js";
import type { Logger } from "../config/logger.js";
import type { SessionDefaults } from "../config/session-defaults.js";
import { ConfigurationError } from "../core/errors.js";
import type { Listeners } from "../core/listeners.js";
import type { Connection } from "./connection.js";
import type { OwnKey } from "./keys/own-key.js";
import type { KnownContracts } from "./known-contracts.js";
import type { Reads } from "./reads.js";
import type { Outcome, Signer } from "./signer.js";

/** The account that pays, and what signs for it. */
export interface Operator {
  id: string;
  /** The address that the EVM sees as `msg.sender`. It is absent until a late look-up, so read it with `senderOf`. */
  address: string | undefined;
  signer: Signer;
  /** Finds the address, and fills it in. Only a signer that can open without a look-up has this. */
  lookUp?(): Promise<string>;
}

/** What a subscriber of `subscribeToReceiptsWith` hears about a transaction that succeeded. */
export interface ReceiptEvent {
  transaction: Transaction;
  receipt: TransactionReceipt;
}

/** The transfer that paid a node for a query. */
interface QueryPayment {
  /** What the node was given, in tinybars. */
  amount: bigint;
  signatures: number;
}

/** What an operation has paid for so far. */
export interface CostMeter {
  /** The transactions that reached consensus, by id. One that failed was charged for too. */
  outcomes: Map<string, Outcome>;
  /** The fees that are known so far, in tinybars, by transaction id. */
  fees: Map<string, bigint>;
  queryPayments: QueryPayment[];
  /** The last exchange rate that a node gave. */
  exchangeRate?: { hbars: number; cents: number };
}

/** Everything that one operation needs. An operation keeps its context to the end, whatever the controller changes. */
export interface Context {
  connection: Connection;
  /** Absent in a read-only session. */
  operator: Operator | undefined;
  /** The reads of the operator's signer, or those of a read-only session. */
  reads: Reads;
  defaults: SessionDefaults;
  /** The parameter or the variable that set one of the defaults, as the user wrote it. */
  labelOfDefault(name: keyof SessionDefaults): string | undefined;
  log: Logger;
  /** The ABIs and the names with which errors, logs and traces are decoded. */
  known: KnownContracts;
  receipts: Listeners<[ReceiptEvent]>;
  /** Whether a wallet's account that cannot be looked up at once is looked up when something needs it. */
  looksUpWalletLate: boolean;
  /** Why the mirror could not answer. It is set where queries stand in for the mirror, and so are paid unasked. */
  mirrorProblem?: string;
  /** Notes what is paid, in an operation whose result tells its cost. */
  meter?: CostMeter;
  /** Aborts when the session is closed. */
  closed: AbortSignal;
}

/** The key under which a session hands out its context, which holds a private key and is not public API. */
export const CONTEXT: unique symbol = Symbol.for("hedera-tendril.context");

/** A session, or a Live object, which hands out its session's context. */
export interface ContextSource {
  [CONTEXT](): Promise<Context>;
}

/** The same context, in which `operator` pays. */
export function withOperator(context: Context, operator: Operator): Context {
  return { ...context, operator, reads: operator.signer.reads };
}

/** The account that pays. In a read-only session this throws, and blames `subject`. */
export function operatorOf({ operator, connection }: Context, subject: string): Operator {
  if (operator) return operator;
  throw new ConfigurationError(
    `${subject} needs an account that pays, and this ${connection.network.name} session is read-only.`,
    { code: "READ_ONLY", subject, advice: `Set ${settingName("wallet.sdk.operatorId")} and its key.` },
  );
}

/** The address that the EVM sees as `msg.sender`. A read-only session has none. */
export async function senderOf({ operator }: Context): Promise<string | undefined> {
  return operator?.address ?? operator?.lookUp?.();
}

/** The key of the account that pays, which entities get by default. */
export async function ownKeyOf(context: Context, subject: string): Promise<OwnKey> {
  return operatorOf(context, subject).signer.ownKey(subject);
}
