// Steps are noted before they are sent, and the note stays until their outcome is recorded.
import { ArgumentError } from "../../errors.js";
import { longZeroAddress } from "../../values/reference.js";
import { operatorOption } from "../home/config.js";
import type { Workspace } from "../workspace/workspace.js";
import type { AccountRecord, BatchRecord, Party, PendingRecord, Step } from "./records.js";

/** Held by the command that sends a note's steps, so a free lock means that the command has ended. */
export function lockNote({ home, network }: Workspace, id: string, patienceMs: number): Promise<() => void> {
  return home.lock(home.path("networks", network, `pending-${encodeURIComponent(id)}`), patienceMs);
}

function partiesOf(step: Step): Party[] {
  const parties = [step.payer];
  if ("account" in step) parties.push(step.account);
  if (step.kind === "delete") parties.push(step.heir);
  if (step.kind === "transfer") parties.push(step.from, step.to);
  return parties.filter((party) => party !== undefined);
}

/** The keys that were stored only to sign steps, or a batch. */
export function signingKeysOf({ steps, keyRefId }: Pick<BatchRecord, "steps" | "keyRefId">): string[] {
  return [{ keyRefId }, ...steps.flatMap(partiesOf)].flatMap((holder) => holder.keyRefId ?? []);
}

/** The keys that steps give to accounts. */
export function accountKeysOf(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => ("key" in step && step.key ? [step.key.keyRefId] : []));
}

/** Refuses a name that an account has, or will have once `before` and whatever is under way have run. */
export function refuseTakenName(
  workspace: Workspace,
  name: string | undefined,
  before: readonly Step[] = [],
): void {
  if (name === undefined) return;
  const takes = (step: Step): boolean => step.kind === "create" && step.name === name;
  const holder = workspace.accounts.get(name)?.accountId;
  if (holder && !before.some((step) => step.kind === "delete" && step.account.id === holder)) {
    throw new ArgumentError(`The name ${name} is already taken by ${holder} on ${workspace.network}.`);
  }
  if (before.some(takes)) throw new ArgumentError(`The name ${name} is already taken in this batch.`);
  if (workspace.pending.rows().some(({ steps }) => steps.some(takes))) {
    throw new ArgumentError(`The name ${name} is already taken by an account that is being created.`);
  }
}

function applyStep(accounts: Map<string, AccountRecord>, step: Step, createdId: string | undefined): void {
  if (step.kind === "create") {
    const accountId = createdId!;
    const name = step.name ?? accountId;
    const evmAddress = step.alias ?? longZeroAddress(accountId).toLowerCase();
    accounts.set(name, { name, accountId, evmAddress, ...step.key });
  } else if (step.kind !== "transfer") {
    const accountId = step.account.id;
    const known = [...accounts.values()].find((record) => record.accountId === accountId);
    if (step.kind === "delete" && known) accounts.delete(known.name);
    if (step.kind === "update" && step.key) {
      const record = known ?? { name: accountId, accountId, evmAddress: step.evmAddress! };
      accounts.set(record.name, { ...record, ...step.key });
    }
  }
}

/** Within the home's lock. An operator that is no longer stored would fail every later command. */
export function dropMissingOperator(workspace: Workspace): void {
  const option = operatorOption(workspace.network);
  const id = workspace.config.get(option);
  if (id !== undefined && !workspace.recordOf(id)) workspace.config.edit((rows) => rows.delete(option));
}

function editBatch({ batches }: Workspace, name: string | undefined, change: Partial<BatchRecord>): void {
  const batch = name === undefined ? undefined : batches.get(name);
  if (batch) batches.edit((rows) => rows.set(batch.name, { ...batch, ...change }));
}

/** Within the home's lock. The note goes last, so that after a kill all this is done again, to the same effect. */
export function recordSuccess(
  workspace: Workspace,
  id: string,
  note: PendingRecord,
  createdIds: (string | undefined)[],
): void {
  workspace.accounts.edit((accounts) =>
    note.steps.forEach((step, at) => applyStep(accounts, step, createdIds[at])),
  );
  dropMissingOperator(workspace);
  editBatch(workspace, note.batch, { executed: true });
  const batch = note.batch === undefined ? undefined : workspace.batches.get(note.batch);
  workspace.keys.remove(signingKeysOf(batch ?? note));
  workspace.pending.edit((rows) => rows.delete(id));
}

/** Within the home's lock, where the steps certainly did not run. */
export function recordFailure(workspace: Workspace, id: string, note: PendingRecord): void {
  workspace.keys.remove(note.newKeys);
  workspace.pending.edit((rows) => rows.delete(id));
}

/** Within the home's lock, where nobody can tell any more. Every key is kept. */
export function recordUnknown(workspace: Workspace, id: string, note: PendingRecord): void {
  editBatch(workspace, note.batch, { mayHaveRun: true });
  workspace.pending.edit((rows) => rows.delete(id));
}
