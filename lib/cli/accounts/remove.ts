import { ArgumentError } from "../../errors.js";
import type { CommonFlags } from "../flags.js";
import { summary } from "../output/index.js";
import { confirm } from "../prompt.js";
import type { Workspace } from "../workspace.js";
import { dropMissingOperator } from "./journal.js";
import { readParty, type WriteFlags } from "./read-flags.js";
import type { AccountRecord } from "./records.js";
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
      throw new ArgumentError("Another command has just changed these accounts. Nothing was removed.");
    }
    accounts.edit((rows) => records.forEach(({ name }) => rows.delete(name)));
    dropMissingOperator(workspace);
    workspace.keys.remove(references);
  });
}

export async function deleteAccount(workspace: Workspace, flags: DeleteFlags): Promise<Report> {
  const { network } = workspace;
  const { id, record } = workspace.account(flags.account, "--account");
  const deletedAccount = { accountId: id, name: record?.name };
  if (flags.stateOnly) {
    if (!record) throw new ArgumentError(`${id} is not stored on ${network}.`);
    await forget(workspace, [record], flags.yes);
    return {
      json: { deletedAccount, network, stateOnly: true },
      human: summary(`Removed ${record.name} and its key from this computer. ${id} is still on ${network}.`),
    };
  }
  if (flags.transferId === undefined) {
    throw new ArgumentError("Name who gets the account's HBAR with --transfer-id, or pass --state-only.");
  }
  const heir = await readParty(workspace, flags, flags.transferId, "--transfer-id");
  if (heir.id === id) throw new ArgumentError(`--transfer-id must be another account than ${id} itself.`);
  const account = await readParty(workspace, flags, flags.account, "--account");
  return runStep(workspace, flags, { kind: "delete", account, heir }, ({ transactionId }) => ({
    json: { deletedAccount, network, stateOnly: false, transactionId, previousKeyRefId: record?.keyRefId },
    human: summary(`Deleted the account ${id}`, {
      "HBAR sent to": heir.id,
      "Key kept as": record?.keyRefId,
      ...transactionFacts(workspace, transactionId),
    }),
  }));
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
