import { AccountInfoQuery, type Key, KeyList, PublicKey, type Query } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { findAccount, type MirrorAccount, unlessDown } from "../../mirror/look-ups.js";
import { CONTEXT } from "../../client/context.js";
import { inPlaceOfMirror, MIRROR_IS_DOWN } from "../../client/fall-back.js";
import { findByQuery } from "../../client/queries/ask-query.js";
import type { ApiSession } from "../../session/api-session.js";
import { longZeroAddress } from "../../core/reference.js";

/** An account as the network has it. */
export interface AccountDetails {
  accountId: string;
  /** The balance in tinybars. */
  balance: bigint;
  evmAddress: string;
  /** The public key as raw hex. For a key list, this is text in which each of its keys appears. */
  publicKey: string | null;
  memo: string;
  maxAutoAssociations: number;
  stakedAccountId: string | null;
  stakedNodeId: number | null;
  declineStakingReward: boolean;
  receiverSignatureRequired: boolean;
  deleted: boolean;
}

export function detailsOnMirror(account: MirrorAccount): AccountDetails {
  return {
    accountId: account.account,
    balance: BigInt(account.balance?.balance ?? 0),
    evmAddress: (account.evm_address ?? longZeroAddress(account.account)).toLowerCase(),
    publicKey: account.key?.key.toLowerCase() ?? null,
    memo: account.memo ?? "",
    maxAutoAssociations: account.max_automatic_token_associations ?? 0,
    stakedAccountId: account.staked_account_id ?? null,
    stakedNodeId: account.staked_node_id ?? null,
    declineStakingReward: account.decline_reward ?? false,
    receiverSignatureRequired: account.receiver_sig_required ?? false,
    deleted: account.deleted ?? false,
  };
}

export function keyText(key: Key): string {
  if (key instanceof KeyList) return key.toArray().map(keyText).join(",");
  return key instanceof PublicKey ? key.toStringRaw() : "contract";
}

/**
 * Pays a node for a query about an entity, and gives undefined if the entity does not exist. The library warns of the
 * payment, and refuses it if `paidFallbacks` is off.
 */
export async function askNode<Answer>(
  session: ApiSession,
  id: string,
  query: Query<Answer>,
): Promise<Answer | undefined> {
  return findByQuery(
    inPlaceOfMirror(await session[CONTEXT](), MIRROR_IS_DOWN),
    `The look-up of ${id}`,
    query,
  );
}

async function fromNode(session: ApiSession, accountId: string): Promise<AccountDetails | undefined> {
  const info = await askNode(session, accountId, new AccountInfoQuery({ accountId }));
  if (!info) return undefined;
  return {
    accountId,
    balance: BigInt(info.balance.toTinybars().toString()),
    evmAddress: (info.contractAccountId
      ? `0x${info.contractAccountId}`
      : longZeroAddress(accountId)
    ).toLowerCase(),
    publicKey: keyText(info.key) || null,
    memo: info.accountMemo,
    maxAutoAssociations: Number(info.maxAutomaticTokenAssociations),
    stakedAccountId: info.stakingInfo?.stakedAccountId?.toString() ?? null,
    stakedNodeId: info.stakingInfo?.stakedNodeId ? Number(info.stakingInfo.stakedNodeId) : null,
    declineStakingReward: info.stakingInfo?.declineStakingReward ?? false,
    receiverSignatureRequired: info.isReceiverSignatureRequired,
    deleted: info.isDeleted,
  };
}

/**
 * Looks up an account on the mirror, for free. A node is paid if there is no mirror, or it lacks the account so far.
 */
export async function findDetails(
  session: ApiSession,
  accountId: string,
): Promise<AccountDetails | undefined> {
  const canPay = session.wallet.account !== undefined;
  const asking = session.mirror && findAccount(session.mirror, accountId);
  const account = asking && (await (canPay ? unlessDown(asking) : asking));
  if (account) return detailsOnMirror(account);
  // The embedded network's mirror is never behind.
  if (asking && (!canPay || session.network.name === "embedded")) return undefined;
  return fromNode(session, accountId);
}

export async function lookUp(session: ApiSession, accountId: string): Promise<AccountDetails> {
  const details = await findDetails(session, accountId);
  if (details) return details;
  throw new ArgumentError(`There is no account ${accountId} on ${session.network.name}.`, {
    code: "ENTITY_NOT_FOUND",
    entityId: accountId,
  });
}
