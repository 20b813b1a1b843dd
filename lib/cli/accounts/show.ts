import type { CommonFlags } from "../flags/common.js";
import { checkNames } from "../workspace/check-names.js";
import { hashScanLink, hbar, summary, table } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { fieldsOf } from "./create.js";
import { lookUp } from "../workspace/look-up.js";
import type { Report } from "./run-step.js";

interface AccountFlags extends CommonFlags {
  account: string;
  hbarOnly?: boolean;
}

export function listAccounts(workspace: Workspace, flags: CommonFlags & { private?: boolean }): Report {
  const records = workspace.accounts.rows();
  const accounts = records.map((record) => ({
    ...fieldsOf(workspace, record),
    keyRefId: flags.private ? record.keyRefId : undefined,
  }));
  const rows = [
    ["Name", "Account", "Type", "EVM address", "Key reference"],
    ...records.map(({ name, accountId, type, evmAddress, keyRefId }) => [
      name,
      accountId,
      type,
      evmAddress,
      keyRefId,
    ]),
  ].map((row) => (flags.private ? row : row.slice(0, -1)));
  return {
    json: { accounts, totalCount: accounts.length },
    human:
      records.length > 0
        ? `Accounts on ${workspace.network}\n${table(rows)}`
        : `No accounts are stored for ${workspace.network}.`,
  };
}

export async function showBalance(workspace: Workspace, flags: AccountFlags): Promise<Report> {
  const { id } = workspace.account(flags.account, "--account");
  await checkNames(workspace);
  const account = await (await workspace.reader()).getLiveAccount({ id });
  const { hbars, tokens } = await account.getBalanceOfLiveEntity();
  const hbarBalance = BigInt(hbars.toTinybars().toString());
  const tokenBalances = (flags.hbarOnly ? [] : [...(tokens ?? [])]).map(([tokenId, balance]) => ({
    tokenId: tokenId.toString(),
    balance: String(balance),
  }));
  const holdings = tokenBalances.map(({ tokenId, balance }): [string, string] => [
    `Token ${tokenId}`,
    balance,
  ]);
  return {
    json: { accountId: id, hbarBalance, tokenBalances: flags.hbarOnly ? undefined : tokenBalances },
    human: summary(`${id} has ${hbar(hbarBalance)}`, Object.fromEntries(holdings)),
  };
}

export async function viewAccount(workspace: Workspace, flags: AccountFlags): Promise<Report> {
  const { network } = workspace;
  const { id, record } = workspace.account(flags.account, "--account");
  await checkNames(workspace);
  const details = await lookUp(await workspace.reader(), id);
  return {
    json: { ...details, name: record?.name, type: record?.type, network },
    human: summary(`Account ${id} on ${network}${details.deleted ? " (deleted)" : ""}`, {
      Name: record?.name,
      Balance: hbar(details.balance),
      "EVM address": details.evmAddress,
      "Public key": details.publicKey,
      Memo: details.memo,
      "Automatic associations": details.maxAutoAssociations,
      "Staked to account": details.stakedAccountId,
      "Staked to node": details.stakedNodeId,
      "Declines rewards": details.declineStakingReward ? "yes" : "no",
      "Signs to receive": details.receiverSignatureRequired ? "yes" : "no",
      HashScan: hashScanLink(network, "account", id),
    }),
  };
}
