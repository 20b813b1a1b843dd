// How the steps of a transaction change the accounts, batches and keys that the home stores.
import { ArgumentError } from "../../core/errors.js";
import { longZeroAddress } from "../../core/reference.js";
import type { Note } from "../records/note.js";
import type { Workspace } from "../workspace/workspace.js";
import type {
  AccountRecord,
  BatchRecord,
  RecordOrigin,
  StepAccount,
  AccountStep,
  StepOf,
} from "../records/accounts.js";

export function partiesOf(step: AccountStep): StepAccount[] {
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
export function accountKeysOf(steps: readonly AccountStep[]): string[] {
  return steps.flatMap((step) => ("key" in step && step.key ? [step.key.keyRefId] : []));
}

/** Refuses a name that an account has, or will have once the steps in `before` and all unsettled notes have run. */
export function refuseTakenName(
  workspace: Workspace,
  name: string | undefined,
  before: readonly AccountStep[] = [],
): void {
  if (name === undefined) return;
  const takes = (step: AccountStep): boolean => step.kind === "create" && step.name === name;
  const holder = workspace.accounts.get(name)?.accountId;
  if (holder && !before.some((step) => step.kind === "delete" && step.account.id === holder)) {
    throw new ArgumentError(`The name ${name} is already taken by ${holder} on ${workspace.network}.`, {
      code: "NAME_TAKEN",
    });
  }
  if (before.some(takes))
    throw new ArgumentError(`The name ${name} is already taken in this batch.`, { code: "NAME_TAKEN" });
  if (workspace.unsettled().some(({ steps }) => steps.some(takes))) {
    throw new ArgumentError(`The name ${name} is already taken by an account that is being created.`, {
      code: "NAME_TAKEN",
    });
  }
}

export function createdRecord(step: StepOf<"create">, accountId: string): AccountRecord {
  const evmAddress = step.alias ?? longZeroAddress(accountId).toLowerCase();
  return { name: step.name ?? accountId, accountId, evmAddress, ...step.key };
}

function applyStep(
  accounts: Map<string, AccountRecord>,
  step: AccountStep,
  createdId: string | null | undefined,
  origin: RecordOrigin,
): void {
  if (step.kind === "create") {
    const record = createdRecord(step, createdId!);
    accounts.set(record.name, { ...record, ...origin });
  } else if (step.kind !== "transfer") {
    const accountId = step.account.id;
    const known = [...accounts.values()].reverse().find((record) => record.accountId === accountId);
    if (step.kind === "delete" && known) accounts.delete(known.name);
    if (step.kind === "update" && step.key) {
      const record = known ?? { name: accountId, accountId, evmAddress: step.evmAddress! };
      accounts.set(record.name, { ...record, ...step.key, ledger: origin.ledger });
    }
  }
}

/** Unsets an operator that is no longer stored, since it would fail every later command. It needs the home's lock. */
export function dropMissingOperator(workspace: Workspace): void {
  const option = workspace.ledger.operatorOption;
  const id = workspace.config.get(option);
  if (id !== undefined && !workspace.recordOf(id)) workspace.config.edit((rows) => rows.delete(option));
}

export function editBatch(
  { batches }: Workspace,
  name: string | undefined,
  change: Partial<BatchRecord>,
): void {
  const batch = name === undefined ? undefined : batches.get(name);
  if (batch) batches.edit((rows) => rows.set(batch.name, { ...batch, ...change }));
}

/** Records steps that have succeeded. It needs the home's lock, and a second call changes nothing. */
export function applySteps(workspace: Workspace, note: Note, createdIds: (string | null)[]): void {
  const ledger = workspace.ledger.id;
  workspace.accounts.edit((accounts) =>
    note.steps.forEach((step, at) =>
      applyStep(accounts, step, createdIds[at], { ledger, createdBy: note.transactionIds[at] }),
    ),
  );
  dropMissingOperator(workspace);
  editBatch(workspace, note.batch, { executed: true });
  const batch = note.batch === undefined ? undefined : workspace.batches.get(note.batch);
  workspace.keys.remove(signingKeysOf(batch ?? note));
}
