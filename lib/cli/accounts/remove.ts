import { ArgumentError } from "../../core/errors.js";
import type { CommonFlags } from "../flags/common.js";
import { dropCreationsOf } from "../journal/record-outcome.js";
import { summary } from "../terminal/index.js";
import { confirm } from "../terminal/prompt.js";
import type { Workspace } from "../workspace/workspace.js";
import { dropMissingOperator } from "../journal/effects.js";
import { readParty, type WriteFlags } from "./read-flags.js";
import type { AccountRecord, StepOf } from "../records/accounts.js";
import { type Report, runStep, transactionFacts } from "./run-step.js";

interface DeleteFlags extends WriteFlags {
  account: string;
  transferId?: string;
  stateOnly?: boolean;
}

/** Removes records and their keys from the home. The accounts stay on the network. */
async function forget(
  workspace: Workspace,
  records: AccountRecord[],
  yes: boolean | undefined,
): Promise<void> {
  const { accounts, network } = workspace;
  const references = records.map(({ keyRefId }) => keyRefId);
  const others = accounts.rows().filter(({ keyRefId }) => !references.includes(keyRefId));
  const lost = records.filter(({ publicKey }) => !others.some((other) => other.publicKey === publicKey));
  if (lost.length > 0) {
    const names = lost.map(({ name }) => name).join(", ");
    await confirm(`This removes the only stored copy of the key of ${names} on ${network}.`, yes);
  }
  await workspace.record(() => {
    if (records.some(({ name, keyRefId }) => accounts.get(name)?.keyRefId !== keyRefId)) {
      throw new ArgumentError("Another command has just changed these accounts. Nothing was removed.", {
        code: "CONCURRENT_CHANGE",
      });
    }
    accounts.edit((rows) => records.forEach(({ name }) => rows.delete(name)));
    dropMissingOperator(workspace);
    dropCreationsOf(
      workspace,
      records.map(({ accountId }) => accountId),
    );
    workspace.keys.remove(references);
  });
}

async function forgetAccount(workspace: Workspace, flags: DeleteFlags): Promise<Report> {
  const { network } = workspace;
  const { id, record } = workspace.account(flags.account, "--account");
  if (!record)
    throw new ArgumentError(`${id} is not stored on ${network}.`, { code: "NAME_NOT_FOUND", entityId: id });
  await forget(workspace, [record], flags.yes);
  return {
    json: { deletedAccount: { accountId: id, name: record.name }, network, stateOnly: true },
    human: summary(`Removed ${record.name} and its key from this computer. ${id} is still on ${network}.`),
  };
}

/** Finds the account that `text` named before an interrupted deletion removed its record, so that a repeat works. */
function removedRecord(workspace: Workspace, text: string): AccountRecord | undefined {
  if (workspace.accounts.get(text)) return undefined;
  const removed = workspace.pending
    .rows()
    .flatMap(({ steps, previous }) => (steps[0]?.kind === "delete" && previous) || []);
  return removed.find(({ name, evmAddress }) => name === text || evmAddress === text.toLowerCase());
}

export async function deleteAccount(workspace: Workspace, flags: DeleteFlags): Promise<Report> {
  if (flags.stateOnly) return forgetAccount(workspace, flags);
  const { network } = workspace;
  const removed = removedRecord(workspace, flags.account);
  const { id, record } = workspace.account(removed?.accountId ?? flags.account, "--account");
  const { transferId } = flags;
  if (transferId === undefined) {
    throw new ArgumentError("Name who gets the account's HBAR with --transfer-id, or pass --state-only.", {
      code: "MISSING_VALUE",
      argument: "--transfer-id",
    });
  }
  const heirId = workspace.account(transferId, "--transfer-id").id;
  if (heirId === id)
    throw new ArgumentError(`--transfer-id must be another account than ${id} itself.`, {
      code: "CONFLICTING_OPTIONS",
      argument: "--transfer-id",
    });
  return runStep<StepOf<"delete">>(workspace, flags, {
    intent: { command: "delete", id, heirId },
    previous: record,
    prepare: async () => ({
      kind: "delete",
      heir: await readParty(workspace, flags, transferId, "--transfer-id"),
      account: await readParty(workspace, flags, flags.account, "--account"),
    }),
    report: ({ transactionId }, _, previous) => ({
      json: {
        deletedAccount: { accountId: id, name: previous?.name },
        network,
        stateOnly: false,
        transactionId,
        previousKeyRefId: previous?.keyRefId,
      },
      human: summary(`Deleted the account ${id}`, {
        "HBAR sent to": heirId,
        "Key kept as": previous?.keyRefId,
        ...transactionFacts(workspace, transactionId),
      }),
    }),
  });
}

export async function clearAccounts(workspace: Workspace, { yes }: CommonFlags): Promise<Report> {
  const { network } = workspace;
  const records = workspace.accounts.rows();
  if (records.length > 0) await forget(workspace, records, yes);
  return {
    json: { clearedCount: records.length, network },
    human: summary(`Cleared the accounts stored for ${network}`, { Removed: records.length }),
  };
}
