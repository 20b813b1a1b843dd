import { ArgumentError } from "../../core/errors.js";
import type { CommonFlags } from "../flags/common.js";
import { readName } from "../home/names.js";
import { dropObsolete } from "../journal/record-outcome.js";
import { sendOnce } from "../journal/send-once.js";
import { hashScanLink, summary, table } from "../terminal/index.js";
import { confirm } from "../terminal/prompt.js";
import type { Workspace } from "../workspace/workspace.js";
import { accountKeysOf, partiesOf, signingKeysOf } from "../journal/effects.js";
import { type KeyFlags, stageKey } from "./read-flags.js";
import { describeStep, type Report } from "./run-step.js";
import { idleBatch, openBatch, send, sentStepsOf } from "./send.js";

type BatchFlags = CommonFlags & { name: string };

export async function createBatch(workspace: Workspace, flags: BatchFlags & KeyFlags): Promise<Report> {
  const { batches, network } = workspace;
  const name = readName(flags.name, "--name");
  const keyRefId = flags.key === undefined ? undefined : (await stageKey(workspace, flags)).facts.keyRefId;
  await workspace.record(() => {
    if (batches.get(name))
      throw new ArgumentError(`The name ${name} is already taken by a batch on ${network}.`, {
        code: "NAME_TAKEN",
      });
    workspace.keys.saveStaged();
    batches.edit((rows) => rows.set(name, { name, keyRefId, steps: [], executed: false }));
  });
  return {
    json: { name, network },
    human: summary(`Created the batch ${name} on ${network}. Add to it with --batch ${name}.`),
  };
}

export function listBatches({ batches: stored, network }: Workspace): Report {
  const batches = stored.rows().map(({ name, steps, executed }) => ({
    name,
    executed,
    transactionCount: steps.length,
    transactions: steps.map(describeStep),
  }));
  const rows = batches.flatMap(({ name, executed, transactions: [first = "none", ...rest] }) => [
    [name, executed ? "executed" : "open", first],
    ...rest.map((transaction) => ["", "", transaction]),
  ]);
  return {
    json: { batches, totalCount: batches.length },
    human:
      batches.length > 0
        ? `Batches on ${network}\n${table([["Name", "State", "Transactions"], ...rows])}`
        : `No batches are stored for ${network}.`,
  };
}

export async function executeBatch(workspace: Workspace, { name, yes }: BatchFlags): Promise<Report> {
  const { network } = workspace;
  const { steps, sent } = await sendOnce(workspace, {
    intent: { command: "batch", name },
    async send(attempt) {
      const batch = attempt.earlier ? workspace.batches.get(name)! : openBatch(workspace, name);
      const { steps } = batch;
      if (steps.length === 0)
        throw new ArgumentError(`The batch ${name} is empty. Add to it with --batch ${name}.`, {
          code: "MISSING_VALUE",
        });
      if (batch.mayHaveRun) await confirm(`The batch ${name} was sent before, and may have run.`, yes);
      // Steps hold the ids that names stood for when they were added, so `checkNames` has to check those names.
      for (const record of steps.flatMap(partiesOf).flatMap(({ id }) => workspace.recordOf(id) ?? []))
        workspace.named.accounts.set(record.name, record);
      return { steps, sent: await send(workspace, attempt, { steps }, batch) };
    },
    recall: ({ steps, transactionIds, outcome }) => ({ steps, sent: sentStepsOf(transactionIds, outcome) }),
  });
  const transactions = sent.map((step, at) => ({ description: describeStep(steps[at]!), ...step }));
  const rows = transactions.map(({ description, accountId, transactionId }) => [
    accountId ? `${description}: ${accountId}` : description,
    hashScanLink(network, "transaction", transactionId) ?? transactionId,
  ]);
  return {
    json: { batchName: name, network, success: true, transactions },
    human: `${summary(`Executed the batch ${name} on ${network}`)}\n${table(rows)}`,
  };
}

export async function deleteBatch(workspace: Workspace, { name }: BatchFlags): Promise<Report> {
  const { network } = workspace;
  await workspace.record(() => {
    const batch = idleBatch(workspace, name);
    workspace.batches.edit((rows) => rows.delete(name));
    dropObsolete(workspace, (note) => note.batch === name);
    // The keys that steps would give to accounts can be removed only if the batch certainly never ran.
    const unused = batch.executed || batch.mayHaveRun || batch.keepsKeys ? [] : accountKeysOf(batch.steps);
    workspace.keys.remove([...signingKeysOf(batch), ...unused]);
  });
  return { json: { name, network }, human: summary(`Deleted the batch ${name} on ${network}`) };
}
