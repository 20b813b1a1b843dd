import { longZeroAddress } from "../../core/reference.js";
import { accountKeysOf, applySteps, editBatch } from "./effects.js";
import { oneLine, warn } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Finding } from "./find-outcome.js";
import { hasSucceeded, type Note, type ConsensusResult, subjectOf } from "../records/note.js";

export const printNote = (text: string): void => console.error(`note: ${oneLine(text)}`);

/** Drops the notes of finished transactions that a later change has made obsolete. It needs the home's lock. */
export function dropObsolete(workspace: Workspace, isObsolete: (note: Note) => boolean): void {
  const keys = [...workspace.pending.all()].filter(([, note]) => note.outcome && isObsolete(note));
  if (keys.length > 0) workspace.pending.edit((rows) => keys.forEach(([key]) => rows.delete(key)));
}

/**
 * Drops the notes that created accounts which are no longer stored, so that creating one again does not count as a
 * repeat. It needs the home's lock.
 */
export function dropCreationsOf(workspace: Workspace, accountIds: string[]): void {
  dropObsolete(
    workspace,
    (note) =>
      note.batch === undefined && hasSucceeded(note) && accountIds.includes(note.outcome.createdIds[0]!),
  );
}

function accountsOf({ steps }: Note, kind: "update" | "delete"): string[] {
  return steps.flatMap((step) => (step.kind === kind ? step.account.id : []));
}

function applySuccess(workspace: Workspace, note: Note, { createdIds }: ConsensusResult): void {
  if (note.steps.length > 0) applySteps(workspace, note, createdIds);
  dropCreationsOf(workspace, accountsOf(note, "delete"));
  // Repeating an earlier update or deploy now means changing things back, so it has to be sent.
  const updated = accountsOf(note, "update");
  dropObsolete(
    workspace,
    (other) => other.batch === undefined && updated.includes(accountsOf(other, "update")[0]!),
  );
  if (!note.deployment) return;
  const { name, ...facts } = note.deployment;
  const contractId = createdIds[0]!;
  const origin = { ledger: workspace.ledger.id, createdBy: note.sentAs };
  workspace.contracts.edit((rows) =>
    rows.set(name, { contractId, evmAddress: longZeroAddress(contractId), ...facts, ...origin }),
  );
  dropObsolete(workspace, (other) => other.deployment?.name === name);
}

/**
 * Records a finding's effects, and gives false if another command has done so first. It needs the home's lock. The note
 * is changed last, so that if the process is killed, the next command does it all again with the same result.
 */
export function recordFinding(
  workspace: Workspace,
  key: string,
  note: Note,
  finding: Exclude<Finding, "open">,
): boolean {
  const stored = workspace.pending.get(key);
  if (!stored || stored.outcome || stored.sentAs !== note.sentAs) return false;
  if (finding === "unknowable") editBatch(workspace, note.batch, { mayHaveRun: true });
  else if (finding === "never ran" && workspace.network !== "embedded") {
    // A transaction that left no trace is less certain to have failed than one with a receipt, so every key is kept.
    editBatch(workspace, note.batch, { keepsKeys: true });
  } else if (finding !== "never ran" && finding.status === "SUCCESS") applySuccess(workspace, note, finding);
  else workspace.keys.remove(note.newKeys);
  workspace.pending.edit((rows) =>
    finding === "never ran" || note.intent === undefined
      ? rows.delete(key)
      : rows.set(key, { ...note, outcome: finding }),
  );
  return true;
}

/** Records what became of an interrupted command's transaction, and says so. */
export async function settle(
  workspace: Workspace,
  key: string,
  note: Note,
  finding: Exclude<Finding, "open">,
): Promise<void> {
  if (!(await workspace.record(() => recordFinding(workspace, key, note, finding)))) return;
  const subject = `interrupted ${subjectOf(note)}`;
  if (typeof finding === "object") {
    if (finding.status !== "SUCCESS") return printNote(`The ${subject} failed with ${finding.status}.`);
    const created = finding.createdIds.map((id) => (id ? ` It created ${id}.` : ""));
    return printNote(`Recovered the ${subject}, which had succeeded.${created.join("")}`);
  }
  if (workspace.network === "embedded") return printNote(`The ${subject} did not take effect.`);
  const kept = accountKeysOf(note.steps).map(
    (keyRefId) => ` If it ran, account import takes --key ${keyRefId}.`,
  );
  warn(`The network shows no trace of the ${subject}, which has expired.${kept.join("")}`);
}
