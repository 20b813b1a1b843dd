// Checks that stored names still stand for the same entities. A record in the right folder can be wrong: an older
// Tendril did not tell ledgers apart, a network without a mirror does not say which ledger it is, and a ledger can be
// restored to a snapshot and then give out an id again.
import { ContractInfoQuery } from "#sdk";
import { readAbi } from "../../abi/read-abi.js";
import { ArgumentError } from "../../core/errors.js";
import { findAccount, findContract, findTransaction, unlessDown } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { functionsOf } from "../../reader/contract-functions.js";
import { type AccountDetails, askNode, findDetails, keyText } from "./look-up.js";
import type { AccountRecord, RecordOrigin } from "../records/accounts.js";
import type { ContractRecord } from "../records/contracts.js";
import type { Workspace } from "./workspace.js";

interface Code {
  deleted: boolean;
  runtime_bytecode?: string | null;
}

export function hasKeyOf(account: AccountDetails, { publicKey, evmAddress }: AccountRecord): boolean {
  // An alias comes from the account's first key, and outlasts a rotation that was made elsewhere.
  const hasAlias =
    !evmAddress.startsWith(`0x${"0".repeat(24)}`) && account.evmAddress === evmAddress.toLowerCase();
  return hasAlias || (account.publicKey?.includes(publicKey) ?? false);
}

/**
 * Whether the code on the network fits the record's ABI. Code holds each function's selector, without leading zeros. A
 * library's selectors may differ from those of its ABI, so finding half of them is enough.
 */
export function hasCodeOf({ deleted, runtime_bytecode: code }: Code, { abi }: ContractRecord): boolean {
  const selectors = functionsOf(readAbi(abi)).map(({ selector }) => selector.replace(/^0x(?:00)*/, ""));
  return deleted || selectors.filter((selector) => code?.includes(selector)).length * 2 >= selectors.length;
}

/** Whether another transaction than `createdBy` created this id. A mirror that is only behind shows neither of them. */
async function isNumberReused(mirror: MirrorClient, id: string, createdBy: string): Promise<boolean> {
  if (await findTransaction(mirror, createdBy)) return false;
  return (await findAccount(mirror, id)) !== undefined && !(await findTransaction(mirror, createdBy));
}

/** Whether a record's origin proves that its entity is the same or another. It gives undefined if it proves neither. */
async function verdictOfOrigin(
  workspace: Workspace,
  id: string,
  { ledger, createdBy }: RecordOrigin,
): Promise<boolean | undefined> {
  const { mirror } = await workspace.chosenNetwork.keyless();
  if (!mirror) return undefined;
  if (ledger !== undefined && ledger === workspace.ledger.id)
    return createdBy === undefined || !(await unlessDown(isNumberReused(mirror, id, createdBy)));
  return createdBy !== undefined && (await unlessDown(findTransaction(mirror, createdBy))) ? true : undefined;
}

async function isSameAccount(workspace: Workspace, record: AccountRecord): Promise<boolean> {
  const verdict = await verdictOfOrigin(workspace, record.accountId, record);
  if (verdict !== undefined) return verdict;
  const account = await findDetails(await workspace.reader(), record.accountId);
  return account !== undefined && hasKeyOf(account, record);
}

async function hasAdminKey(workspace: Workspace, { contractId, adminKey }: ContractRecord): Promise<boolean> {
  const info = await askNode(await workspace.reader(), contractId, new ContractInfoQuery({ contractId }));
  return info?.adminKey ? keyText(info.adminKey) === adminKey : false;
}

async function isSameContract(workspace: Workspace, record: ContractRecord): Promise<boolean> {
  const verdict = await verdictOfOrigin(workspace, record.contractId, record);
  if (verdict !== undefined) return verdict;
  if (record.adminKey !== undefined) return hasAdminKey(workspace, record);
  const { mirror } = await workspace.chosenNetwork.keyless();
  const asked =
    mirror && (await unlessDown(findContract(mirror, record.contractId).then((found) => ({ found }))));
  if (!asked) return true;
  return asked.found !== undefined && record.createdBy === undefined && hasCodeOf(asked.found, record);
}

/** Refuses any stored name that the command has read, and whose number now stands for something else. */
export async function checkNames(workspace: Workspace): Promise<void> {
  const { network, named } = workspace;
  if (network === "mainnet") return;
  const stale = (name: string, id: string, kind: string, remedy: string): ArgumentError =>
    new ArgumentError(
      `${name} was stored as ${id}, but on ${network} that is not the same ${kind} now, as after a reset. ` +
        `Nothing was sent. Give the id if you mean it, or ${remedy}.`,
      { code: "WRONG_NETWORK", entityId: id },
    );
  for (const [name, record] of named.accounts) {
    if (!(await isSameAccount(workspace, record)))
      throw stale(
        name,
        record.accountId,
        "account",
        `free the name with "account delete --state-only -a ${name}"`,
      );
  }
  for (const [name, record] of named.contracts) {
    if (!(await isSameContract(workspace, record)))
      throw stale(name, record.contractId, "contract", "deploy it again with --replace");
  }
}
