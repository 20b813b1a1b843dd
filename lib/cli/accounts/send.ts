import { isDeepStrictEqual } from "node:util";
import type { PrivateKey, TransactionReceipt } from "@hashgraph/sdk";
import { ArgumentError, ConfigurationError, NetworkError, TransactionError } from "../../errors.js";
import type { ApiSession } from "../../session/api-session.js";
import { unknownName } from "../home/names.js";
import { withSpinner } from "../output/index.js";
import type { Workspace } from "../workspace.js";
import { type BuiltStep, StepBuilder } from "./build.js";
import { lockNote, recordFailure, recordSuccess, refuseTakenName } from "./journal.js";
import type { BatchRecord, PendingRecord, Step } from "./records.js";

/** After any other error, the transaction may have run. */
const CERTAIN_FAILURES = [ArgumentError, ConfigurationError, NetworkError, TransactionError];

export interface SentStep {
  transactionId: string;
  /** Of the account that it created. */
  accountId: string | undefined;
}

/** A batch that no command is executing. */
export function idleBatch({ batches, pending, network }: Workspace, name: string): BatchRecord {
  const batch = batches.get(name);
  if (!batch) throw unknownName("batch", name, network, batches.all().keys());
  if (pending.rows().some((note) => note.batch === name)) {
    throw new ArgumentError(`The batch ${name} has been sent, and its outcome is not known yet.`);
  }
  return batch;
}

/** A batch that can still be added to, or executed. */
export function openBatch(workspace: Workspace, name: string): BatchRecord {
  const batch = idleBatch(workspace, name);
  if (batch.executed) throw new ArgumentError(`The batch ${name} has already been executed.`);
  return batch;
}

async function submit(
  session: ApiSession,
  built: BuiltStep[],
  batch: { batchKey?: PrivateKey } | undefined,
): Promise<TransactionReceipt[]> {
  if (batch) return session.batch(built, batch);
  const { transaction, signers } = built[0]!;
  return [await session.execute(transaction, "Receipt", { signers: signers.filter((key) => key !== true) })];
}

/** Sends one step, or those of a batch. Keys and a note of the steps are on disk first, and names change last. */
export async function send(workspace: Workspace, steps: Step[], batch?: BatchRecord): Promise<SentStep[]> {
  const session = await workspace.session();
  const batchKey = batch?.keyRefId === undefined ? undefined : await workspace.keys.load(batch.keyRefId);
  const builder = new StepBuilder(workspace, session);
  const built: BuiltStep[] = [];
  for (const step of steps) built.push(await builder.build(step));
  const transactionIds = built.map(({ transaction }) => transaction.transactionId!.toString());
  const id = transactionIds[0]!;

  const unlock = await lockNote(workspace, id, 0);
  try {
    const note = await workspace.home.locked((): PendingRecord => {
      if (batch && !isDeepStrictEqual(openBatch(workspace, batch.name), batch)) {
        throw new ArgumentError(
          `Another command has just changed the batch ${batch.name}. Nothing was sent.`,
        );
      }
      for (const [at, step] of steps.entries()) {
        if (step.kind === "create") refuseTakenName(workspace, step.name, steps.slice(0, at));
      }
      const newKeys = workspace.keys.saveStaged();
      const written = { steps, transactionIds, sentAt: Date.now(), batch: batch?.name, newKeys };
      workspace.pending.edit((rows) => rows.set(id, written));
      return written;
    });
    const sending = (): Promise<TransactionReceipt[]> => submit(session, built, batch && { batchKey });
    const receipts = await withSpinner(`Sending to ${workspace.network}`, sending).catch(
      async (error: unknown) => {
        if (CERTAIN_FAILURES.some((kind) => error instanceof kind)) {
          await workspace.record(() => recordFailure(workspace, id, note));
        }
        throw error;
      },
    );
    const createdIds = receipts.map(({ accountId }, at) =>
      steps[at]?.kind === "create" ? accountId?.toString() : undefined,
    );
    await workspace.record(() => recordSuccess(workspace, id, note, createdIds));
    return transactionIds.map((transactionId, at) => ({ transactionId, accountId: createdIds[at] }));
  } finally {
    unlock();
  }
}
