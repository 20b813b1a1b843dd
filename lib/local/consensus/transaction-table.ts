import type { EvmOperation } from "../services/contract/evm.js";
import { atomicBatch } from "../services/batch/atomic-batch.js";
import { relayTransaction } from "../services/ethereum/relay-transaction.js";
import type { TransactionHandler, TransactionKind } from "../services/handler.js";
import { runnableHandler } from "../services/dispatch/runnable-handlers.js";
import { createSchedule } from "../services/schedule/create-schedule.js";
import { deleteSchedule } from "../services/schedule/delete-schedule.js";
import { signSchedule } from "../services/schedule/sign-schedule.js";

/** The operations that a schedule cannot run. */
const HANDLERS: Partial<Record<TransactionKind, TransactionHandler<never, EvmOperation>>> = {
  atomicBatch,
  scheduleCreate: createSchedule,
  scheduleSign: signSchedule,
  scheduleDelete: deleteSchedule,
  ethereumTransaction: relayTransaction,
};

export function transactionHandler(kind: TransactionKind): TransactionHandler<unknown, EvmOperation> {
  return HANDLERS[kind] ?? runnableHandler(kind);
}
