import type { proto } from "@hiero-ledger/proto";
import type { Execution } from "../evm/types.js";
import type { Authority } from "../ledger/authority.js";
import type { Ledger } from "../ledger/ledger.js";
import type { EntityNumber } from "../wire/ids.js";
import type { Status } from "../wire/status.js";
import type { Instant } from "../wire/time.js";

/** All that an operation knows of its surroundings. Nothing here says that it came in a transaction of its own. */
export interface Operation {
  ledger: Ledger;
  authority: Authority;
  payer: EntityNumber;
  now: Instant;
  validStart: Instant;
}

/** What an operation adds to its record. The HBAR that it moved is read from the journal. */
export interface Outcome {
  /** For a failure that still has a result and a cost, such as a revert. Any other failure is thrown. */
  status?: Status;
  /** What was created or acted on. */
  entity?: EntityNumber;
  receipt?: proto.ITransactionReceipt;
  execution?: Execution;
  /** Tinybars that the operation itself collected from the payer, beyond its price. */
  extraFee?: bigint;
}

export interface TransactionHandler<Body> {
  /** In tinycents. */
  price: bigint;
  /** The rules that need no state. Breaking one is free and leaves no record. */
  check?(body: Body): void;
  /** Tinybars that the payer must hold beside the fee for a node to take the transaction. */
  outlay?(body: Body, payer: EntityNumber): bigint;
  /** Whatever this has written is undone if it throws. */
  apply(operation: Operation, body: Body): Outcome | Promise<Outcome>;
}

export interface QueryContext {
  ledger: Ledger;
  now: Instant;
  /** Absent for a free query. */
  payer?: EntityNumber;
}

/** A response's own fields, and the status for its header where that is not OK. */
export type Answer<Response> = Omit<Response, "header"> & { status?: Status };

export interface QueryHandler<Query, Response, Context = QueryContext> {
  /** In tinycents. A query without one is free. */
  price?(query: Query): bigint;
  /** Also runs when only the cost is asked for. */
  check(context: Context, query: Query): unknown;
  answer(context: Context, query: Query): Answer<Response> | Promise<Answer<Response>>;
}
