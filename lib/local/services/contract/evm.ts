import type { Instant } from "../../protocol/time.js";
import type { ChildRecord, Operation, QueryContext } from "../handler.js";
import type { EvmRequest, Execution } from "../execution.js";

/** An execution, with what only its own transaction or estimate needs to know. */
export interface ExecutionReport extends Execution {
  /** The records of the execution's system contract calls, and of the accounts that those created. */
  children: ChildRecord[];
  /** Whether the code read its remaining gas or passed some on, so that another limit could change its course. */
  dependsOnGasLimit: boolean;
  /** How many inner calls and creations reverted or halted. */
  failedFrames: number;
}

/**
 * What the services need of the EVM. The EVM's system contracts call the services, so the services
 * know it only by this interface, and whoever owns the ledger supplies it.
 */
export interface Evm {
  /** Runs a call or a creation on the ledger, and charges nothing. One that fails leaves the ledger as it was. */
  execute(request: EvmRequest): Promise<ExecutionReport>;
  /** Runs a request in the block that a transaction would get at `now`, and then undoes it. */
  simulate(request: EvmRequest, now: Instant): Promise<ExecutionReport>;
}

/** An operation that may run contracts. The operations that a system contract starts may not. */
export interface EvmOperation extends Operation {
  evm: Evm;
}

/** The surroundings of a query that may run contracts. */
export interface EvmQueryContext extends QueryContext {
  evm: Evm;
}
