import type { EvmOperation } from "../contract/evm.js";
import { callContract } from "../contract/call-contract.js";
import { createContract } from "../contract/create-contract.js";
import type { TransactionHandler, TransactionKind } from "../handler.js";
import { nativeHandler } from "./native-handlers.js";

/**
 * The handlers that run the EVM. They are kept apart from the native ones, so that a system contract cannot
 * reach them.
 */
const HANDLERS: Partial<Record<TransactionKind, TransactionHandler<never, EvmOperation>>> = {
  contractCreateInstance: createContract,
  contractCall: callContract,
};

/** Gives a handler that a schedule can run: a native one, or one that calls or creates a contract. */
export function runnableHandler(kind: TransactionKind): TransactionHandler<unknown, EvmOperation> {
  return HANDLERS[kind] ?? nativeHandler(kind);
}
