import { isDeepStrictEqual } from "node:util";
import type { PrivateKey, TransactionReceipt } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import type { ApiSession } from "../../session/api-session.js";
import { unknownName } from "../home/names.js";
import type { Attempt } from "../journal/attempt.js";
import type { Effects, Note, ConsensusResult } from "../records/note.js";
import { checkNames } from "../workspace/check-names.js";
import { withSpinner } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { type BuiltStep, StepBuilder } from "./build.js";
import { refuseTakenName } from "../journal/effects.js";
import type { BatchRecord } from "../records/accounts.js";

export interface SentStep {
  transactionId: string;
  /** The id of the account that the step created, if it created one. */
  accountId: string | undefined;
}

/** Gives a stored batch, and throws if it has been sent and its outcome is not known yet. */
export function idleBatch(workspace: Workspace, name: string): BatchRecord {
  const { batches, network } = workspace;
  const batch = batches.get(name);
  if (!batch) throw unknownName("batch", name, network, batches.all().keys());
  if (workspace.unsettled().some((note) => note.batch === name)) {
    throw new ArgumentError(`The batch ${name} has been sent, and its outcome is not known yet.`);
  }
  return batch;
}

/** Gives a stored batch, and throws unless it can still be added to or executed. */
export function openBatch(workspace: Workspace, name: string): BatchRecord {
  const batch = idleBatch(workspace, name);
  if (batch.executed) throw new ArgumentError(`The batch ${name} has already been executed.`);
  return batch;
}

async function submit(
  session: ApiSession,
  built: BuiltStep[],
  batch: { batchKey?: PrivateKey; transactionId?: string } | undefined,
): Promise<TransactionReceipt[]> {
  if (batch) return session.batch(built, batch);
  const { transaction, signers } = built[0]!;
  return [await session.execute(transaction, "Receipt", { signers: signers.filter((key) => key !== true) })];
}

export function sentStepsOf(
  transactionIds: Note["transactionIds"],
  { createdIds }: Pick<ConsensusResult, "createdIds">,
): SentStep[] {
  return transactionIds.map((transactionId, at) => ({
    transactionId,
    accountId: createdIds[at] ?? undefined,
  }));
}

/** Sends one step, or those of a batch. Keys and a note of the steps are on disk first, and names change last. */
export async function send(
  workspace: Workspace,
  attempt: Attempt,
  { steps, previous }: Pick<Effects, "steps" | "previous">,
  batch?: BatchRecord,
): Promise<SentStep[]> {
  await checkNames(workspace);
  const { earlier } = attempt;
  const session = await workspace.session();
  const batchKey = batch?.keyRefId === undefined ? undefined : await workspace.keys.load(batch.keyRefId);
  const builder = new StepBuilder(workspace, session);
  const built: BuiltStep[] = [];
  for (const [at, step] of steps.entries())
    built.push(await builder.build(step, earlier?.transactionIds[at]));
  const transactionIds = built.map(({ transaction }) => transaction.transactionId!.toString());

  await attempt.noteSending(session, {
    innerIds: batch && transactionIds,
    effects() {
      if (batch && !isDeepStrictEqual(openBatch(workspace, batch.name), batch)) {
        throw new ArgumentError(
          `Another command has just changed the batch ${batch.name}. Nothing was sent.`,
          { code: "CONCURRENT_CHANGE" },
        );
      }
      for (const [at, step] of steps.entries()) {
        if (step.kind === "create") refuseTakenName(workspace, step.name, steps.slice(0, at));
      }
      return { steps, previous, batch: batch?.name, newKeys: workspace.keys.saveStaged() };
    },
  });
  const receipts = await withSpinner(`Sending to ${workspace.network}`, () =>
    submit(session, built, batch && { batchKey, transactionId: earlier?.sentAs }),
  );
  const createdIds = receipts.map(({ accountId }, at) =>
    steps[at]?.kind === "create" ? String(accountId) : null,
  );
  await attempt.succeeded(createdIds);
  return sentStepsOf(transactionIds, { createdIds });
}
