// Reads which tokens a transaction uses, and for which accounts, through the getters that the SDK's classes share.
import type {
  AccountAllowanceApproveTransaction,
  AccountAllowanceDeleteTransaction,
  AccountId,
  CustomFixedFee,
  CustomRoyaltyFee,
  NftId,
  PendingAirdropId,
  TokenId,
  Transaction,
  TransferTransaction,
} from "#sdk";

/** One token in a transaction, with the accounts that take part. An account that has no id yet is an EVM address. */
export interface TokenUse {
  token: string;
  /** The accounts that give the token, or that the operation is done to. A mint and a burn name none. */
  holders: string[];
  receivers: string[];
}

type Id = AccountId | null | undefined;

type Getters = Partial<
  Pick<TransferTransaction, "tokenTransfers" | "nftTransfers"> &
    Pick<AccountAllowanceApproveTransaction, "tokenApprovals" | "tokenNftApprovals"> &
    Pick<AccountAllowanceDeleteTransaction, "tokenNftAllowanceDeletions"> & {
      tokenId: TokenId | null;
      tokenIds: TokenId[] | null;
      nftIds: NftId[];
      accountId: Id;
      ownerId: Id;
      treasuryAccountId: Id;
      pendingAirdropIds: PendingAirdropId[];
      customFees: Partial<CustomFixedFee & Pick<CustomRoyaltyFee, "fallbackFee">>[];
    }
>;

/** In a new token's custom fee, this id stands for that token itself. */
const OWN_TOKEN = "0.0.0";

export function tokenUsesOf(transaction: Transaction): TokenUse[] {
  const given = transaction as Getters;
  const uses = new Map<string, TokenUse>();
  const add = (tokenId: TokenId | null | undefined, holder?: Id, receiver?: Id): void => {
    const token = tokenId?.toString() ?? OWN_TOKEN;
    if (token === OWN_TOKEN) return;
    const { holders = [], receivers = [] } = uses.get(token) ?? {};
    const including = (list: string[], id: Id): string[] =>
      id ? [...new Set([...list, id.toString().replace(/^\d+\.\d+\.(?=[\da-f]{40}$)/, "0x")])] : list;
    uses.set(token, {
      token,
      holders: including(holders, holder),
      receivers: including(receivers, receiver),
    });
  };

  for (const token of [
    given.tokenId,
    ...(given.tokenIds ?? []),
    ...(given.nftIds ?? []).map((nft) => nft.tokenId),
  ])
    add(token, given.accountId ?? given.ownerId, given.treasuryAccountId);
  for (const [token, amounts] of given.tokenTransfers ?? [])
    for (const [account, amount] of amounts)
      if (String(amount).startsWith("-")) add(token, account);
      else add(token, undefined, account);
  for (const [token, moves] of given.nftTransfers ?? [])
    for (const { sender, recipient } of moves) add(token, sender, recipient);
  for (const allowances of [given.tokenApprovals, given.tokenNftApprovals, given.tokenNftAllowanceDeletions])
    for (const { tokenId, ownerAccountId } of allowances ?? []) add(tokenId, ownerAccountId);
  for (const { tokenId, nftId, senderId, receiverId } of given.pendingAirdropIds ?? [])
    add(tokenId ?? nftId?.tokenId, senderId, receiverId);
  // A fee's collector has to hold the token in which it is paid. A fractional fee, which has a minimum, is paid in the
  // token itself.
  for (const fee of given.customFees ?? []) {
    const token = "min" in fee ? given.tokenId : (fee.fallbackFee ?? fee).denominatingTokenId;
    add(token, fee.feeCollectorAccountId);
  }
  return [...uses.values()];
}
