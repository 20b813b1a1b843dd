import type { proto } from "#proto";
import type { Execution } from "./execution.js";
import type { Authority } from "../ledger/authority.js";
import type { ChainProfile } from "../ledger/chain.js";
import type { ExtraCounts } from "../ledger/fee-schedule.js";
import type { Ledger } from "../ledger/ledger.js";
import type { StrictMode } from "../ledger/strict-mode.js";
import type { AssessedFee, Movements } from "../ledger/movements.js";
import type { Holding, PendingAirdrop } from "../ledger/token-rows.js";
import type { EntityNumber, EvmAddress } from "../protocol/ids.js";
import type { Key } from "../protocol/keys.js";
import type { Status } from "../protocol/status.js";
import type { Instant } from "../protocol/time.js";
import type { RelayedTransaction } from "./ethereum-data.js";

/** The field of a transaction's body that says what it does. */
export type TransactionKind = NonNullable<proto.TransactionBody["data"]>;

/**
 * All that a handler knows of an operation's surroundings. The operation may come from a transaction, a
 * schedule or a system contract.
 */
export interface Operation {
  ledger: Ledger;
  authority: Authority;
  payer: EntityNumber;
  now: Instant;
  validStart: Instant;
  strictMode: StrictMode;
  /** The transaction's whole body. Where a system contract started the operation, only a schedule's creation has one. */
  transaction?: proto.ITransactionBody;
  /** The signatures that came with that transaction, not yet verified. */
  signatures?: readonly proto.ISignaturePair[];
  /** The single keys with which a system contract's caller signs a schedule, in place of `authority`. */
  scheduleSigners?: readonly Key[];
}

/** What an operation adds to its record. What it moved is read from the journal. */
export interface OperationResult {
  /** Set for a failure that still has a result and a cost, such as a revert. A handler throws any other failure. */
  status?: Status;
  /** Why the operation failed, where the status does not say. */
  reason?: string;
  /** The entity that the operation created or acted on. */
  entity?: EntityNumber;
  receipt?: proto.ITransactionReceipt;
  execution?: Execution;
  ethereum?: RelayedTransaction;
  /** Tinybars that the operation itself collected from the payer, beyond its price. */
  extraFee?: bigint;
  /**
   * Tinycents that are owed for the operation's side effects, such as new accounts. The handler's caller
   * collects them.
   */
  surcharge?: bigint;
  assessedFees?: AssessedFee[];
  /** Token associations that this transaction made automatically. */
  associations?: Holding[];
  pendingAirdrops?: PendingAirdrop[];
  /** The EVM address of an account that was created for an ECDSA public key. */
  derivedAddress?: EvmAddress;
  /** What a random number transaction drew. */
  entropy?: Pick<proto.ITransactionRecord, "prngBytes" | "prngNumber">;
  children?: ChildRecord[];
}

/** A step of a transaction that gets a record of its own. */
export interface ChildRecord extends Omit<OperationResult, "extraFee" | "surcharge" | "children"> {
  kind: TransactionKind;
  status: Status;
  body?: proto.ITransactionBody;
  /** Whether its record comes before its parent's, as that of a new account does. */
  precedes?: boolean;
  movements: Movements;
}

/** The rules of one operation. Its price is in the fee schedule, and `fees/` counts its extras. */
export interface TransactionHandler<Body, Context extends Operation = Operation> {
  /** Checks the rules that need no state. A transaction that breaks one pays nothing and leaves no record. */
  check?(body: Body, now: Instant, chain: ChainProfile): void;
  /** Tinybars that the payer must hold beside the fee for a node to take the transaction. */
  outlay?(body: Body, payer: EntityNumber, chain: ChainProfile): bigint;
  /** Carries out the operation. If it throws, the caller undoes all that it wrote. */
  apply(operation: Context, body: Body): OperationResult | Promise<OperationResult>;
}

export interface QueryContext {
  ledger: Ledger;
  now: Instant;
  /** The account that paid for the query. It is absent if the query is free. */
  payer?: EntityNumber;
}

/** A response's own fields, and the status for its header where that is not OK. */
export type ResponseFields<Response> = Omit<Response, "header"> & { status?: Status };

export interface QueryHandler<Query, Response, Context = QueryContext> {
  /** Counts what the fee schedule charges for beyond the query's base fee. It runs before `check`. */
  extras?(context: Context, query: Query): ExtraCounts;
  /** Refuses an invalid query. It also runs when a client asks only for the cost. */
  check(context: Context, query: Query): unknown;
  answer(context: Context, query: Query): ResponseFields<Response> | Promise<ResponseFields<Response>>;
}
