// A node's info queries are paid, which would be a prompt, so a wallet's session builds the answers from the mirror.
import { type AccountInfo, ContractInfo } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { entityNotFound } from "../../mirror/entities.js";
import { findAccount, findContract, listAll, type MirrorHolding } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { protoAccountId } from "../../sdk/proto-ids.js";
import type { MirrorCache } from "../connection.js";
import type { Context } from "../context.js";
import {
  accountInfoFrom,
  accountOrNone,
  longOf,
  protoContractId,
  protoKey,
  protoTimestamp,
  protoTokenId,
} from "./mirror-values.js";
import { neededMirror } from "./needed-mirror.js";

/** The protobuf code of a KYC, freeze or pause status, where 0 means that the token has no such key. */
export function statusCode(status: string | undefined): number {
  if (status === undefined || status === "NOT_APPLICABLE") return 0;
  return ["GRANTED", "FROZEN", "PAUSED"].includes(status) ? 1 : 2;
}

export async function existingOnMirror<Found>(
  context: Context,
  id: string,
  lookUp: (mirror: MirrorClient, id: string) => Promise<Found | undefined>,
  cache?: MirrorCache,
): Promise<Found> {
  const found = await lookUp(await neededMirror(context, `The info of ${id}`, cache), id);
  if (found) return found;
  throw entityNotFound(id, `${id} on ${context.connection.network.name}`);
}

/** The fields that an account's info and a contract's have in common, and the account's own. */
async function holderInfo(context: Context, id: string): Promise<proto.CryptoGetInfoResponse.IAccountInfo> {
  const account = await existingOnMirror(context, id, findAccount);
  const holdings = await existingOnMirror(context, id, (mirror) =>
    listAll<MirrorHolding>(mirror, `accounts/${id}/tokens`, "tokens"),
  );
  const { staked_node_id: node, stake_period_start: since } = account;
  return {
    accountID: protoAccountId(id),
    contractAccountID: account.evm_address?.slice(2),
    deleted: account.deleted,
    key: protoKey(account.key) ?? { keyList: {} },
    balance: longOf(account.balance?.balance),
    receiverSigRequired: account.receiver_sig_required,
    expirationTime: protoTimestamp(account.expiry_timestamp),
    autoRenewPeriod: { seconds: longOf(account.auto_renew_period) },
    memo: account.memo,
    maxAutomaticTokenAssociations: account.max_automatic_token_associations,
    ethereumNonce: longOf(account.ethereum_nonce),
    stakingInfo: {
      declineReward: account.decline_reward,
      pendingReward: longOf(account.pending_reward),
      stakePeriodStart: since ? protoTimestamp(since) : null,
      stakedAccountId: accountOrNone(account.staked_account_id),
      stakedNodeId: typeof node === "number" ? longOf(node) : null,
    },
    tokenRelationships: holdings.map((holding) => ({
      tokenId: protoTokenId(holding.token_id),
      balance: longOf(holding.balance),
      decimals: holding.decimals,
      kycStatus: statusCode(holding.kyc_status),
      freezeStatus: statusCode(holding.freeze_status),
      automaticAssociation: holding.automatic_association,
    })),
  };
}

export async function accountInfoOnMirror(context: Context, id: string): Promise<AccountInfo> {
  const nfts = (mirror: MirrorClient): Promise<unknown[]> => listAll(mirror, `accounts/${id}/nfts`, "nfts");
  const info = await holderInfo(context, id);
  return accountInfoFrom({ ...info, ownedNfts: longOf((await existingOnMirror(context, id, nfts)).length) });
}

export async function contractInfoOnMirror(context: Context, id: string): Promise<ContractInfo> {
  const contract = await existingOnMirror(context, id, findContract);
  const info = {
    ...(await holderInfo(context, id)),
    contractID: protoContractId(id),
    adminKey: protoKey(contract.admin_key),
    autoRenewAccountId: accountOrNone(contract.auto_renew_account),
  };
  return ContractInfo.fromBytes(proto.ContractGetInfoResponse.ContractInfo.encode(info).finish());
}
