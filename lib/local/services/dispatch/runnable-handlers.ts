import type { EvmOperation } from "../contract/evm.js";
import { callContract } from "../contract/call-contract.js";
import { createContract } from "../contract/create-contract.js";
import type { TransactionHandler, TransactionKind } from "../handler.js";
import { nativeHandler } from "./native-handlers.js";

/** These are kept apart from the native handlers, which the EVM itself calls. */
const HANDLERS: Partial<Record<TransactionKind, TransactionHandler<never, EvmOperation>>> = {
  contractCreateInstance: createContract,
  contractCall: callContract,
};

/** The handlers that a schedule can run: the native ones and the contracts'. */
export function runnableHandler(kind: TransactionKind): TransactionHandler<unknown, EvmOperation> {
  return HANDLERS[kind] ?? nativeHandler(kind);
}
