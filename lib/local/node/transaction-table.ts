import { callContract } from "../services/contract/call-contract.js";
import { createContract } from "../services/contract/create-contract.js";
import { relayTransaction } from "../services/ethereum/relay-transaction.js";
import type { TransactionHandler, TransactionKind } from "../services/handler.js";
import { nativeHandler } from "../services/native-handlers.js";

/** These are kept apart from the native handlers, which the EVM itself calls. */
const HANDLERS: Partial<Record<TransactionKind, TransactionHandler<never>>> = {
  contractCreateInstance: createContract,
  contractCall: callContract,
  ethereumTransaction: relayTransaction,
};

export function transactionHandler(kind: TransactionKind): TransactionHandler<unknown> {
  return HANDLERS[kind] ?? nativeHandler(kind);
}
