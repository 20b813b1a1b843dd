import type { proto } from "@hiero-ledger/proto";
import type { Execution } from "./execution.js";
import type { Authority } from "../ledger/authority.js";
import type { ChainProfile } from "../ledger/chain.js";
import type { Ledger } from "../ledger/ledger.js";
import type { StrictMode } from "../ledger/strict-mode.js";
import type { AssessedFee, Movements } from "../ledger/movements.js";
import type { Holding, PendingAirdrop } from "../ledger/token-rows.js";
import type { EntityNumber } from "../protocol/ids.js";
import type { Status } from "../protocol/status.js";
import type { Instant } from "../protocol/time.js";
import type { RelayedTransaction } from "./ethereum-data.js";

/** The field of a transaction's body that says what it does. */
export type TransactionKind = NonNullable<proto.TransactionBody["data"]>;

/** All that an operation knows of its surroundings. Nothing here says that it came in a transaction of its own. */
export interface Operation {
  ledger: Ledger;
  authority: Authority;
  payer: EntityNumber;
  now: Instant;
  validStart: Instant;
  strictMode: StrictMode;
  /** The whole body, where the operation came in a transaction. */
  transaction?: proto.ITransactionBody;
  /** As they came with that transaction, unverified. */
  signatures?: readonly proto.ISignaturePair[];
}

/** What an operation adds to its record. What it moved is read from the journal. */
export interface OperationResult {
  /** For a failure that still has a result and a cost, such as a revert. Any other failure is thrown. */
  status?: Status;
  /** Why it failed, where the status leaves that open. */
  reason?: string;
  /** What was created or acted on. */
  entity?: EntityNumber;
  receipt?: proto.ITransactionReceipt;
  execution?: Execution;
  ethereum?: RelayedTransaction;
  /** Tinybars that the operation itself collected from the payer, beyond its price. */
  extraFee?: bigint;
  /** Tinycents that are owed for what it brought about, such as new accounts. Whoever ran it collects them. */
  surcharge?: bigint;
  assessedFees?: AssessedFee[];
  /** Those that nobody asked for. */
  associations?: Holding[];
  pendingAirdrops?: PendingAirdrop[];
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

/** A method, so that a handler of one body can stand in a table of all. */
interface Pricing<Body> {
  of(this: void, body: Body, ledger: Ledger): bigint;
}

export interface TransactionHandler<Body, Context extends Operation = Operation> {
  /** In tinycents. */
  price: bigint | Pricing<Body>["of"];
  /** The rules that need no state. Breaking one is free and leaves no record. */
  check?(body: Body, now: Instant): void;
  /** Tinybars that the payer must hold beside the fee for a node to take the transaction. */
  outlay?(body: Body, payer: EntityNumber, chain: ChainProfile): bigint;
  /** Whatever this has written is undone if it throws. */
  apply(operation: Context, body: Body): OperationResult | Promise<OperationResult>;
}

export function priceOf<Body>(
  { price }: Pick<TransactionHandler<Body>, "price">,
  body: Body,
  ledger: Ledger,
): bigint {
  return typeof price === "bigint" ? price : price(body, ledger);
}

export interface QueryContext {
  ledger: Ledger;
  now: Instant;
  /** Absent for a free query. */
  payer?: EntityNumber;
}

/** A response's own fields, and the status for its header where that is not OK. */
export type QueryAnswer<Response> = Omit<Response, "header"> & { status?: Status };

export interface QueryHandler<Query, Response, Context = QueryContext> {
  /** In tinycents. A query without one is free. */
  price?(query: Query, chain: ChainProfile): bigint;
  /** Also runs when only the cost is asked for. */
  check(context: Context, query: Query): unknown;
  answer(context: Context, query: Query): QueryAnswer<Response> | Promise<QueryAnswer<Response>>;
}
