// An account's holdings, as the queries about it list them.
import { proto } from "#proto";
import type { Ledger } from "../../ledger/ledger.js";
import type { Token } from "../../ledger/token-rows.js";
import { type EntityNumber, tokenId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";

const MAX_LISTED = 1000;

export function freezeStatus({ keys }: Token, frozen: boolean): proto.TokenFreezeStatus {
  const { FreezeNotApplicable, Frozen, Unfrozen } = proto.TokenFreezeStatus;
  if (!keys.freeze) return FreezeNotApplicable;
  return frozen ? Frozen : Unfrozen;
}

export function kycStatus({ keys }: Token, granted: boolean): proto.TokenKycStatus {
  const { KycNotApplicable, Granted, Revoked } = proto.TokenKycStatus;
  if (!keys.kyc) return KycNotApplicable;
  return granted ? Granted : Revoked;
}

/** Lists an account's token relationships, the newest first. */
export function relationshipsOf(ledger: Ledger, account: EntityNumber): proto.ITokenRelationship[] {
  const holdings = ledger.holdingsByAccount
    .of(account)
    .sort((a, b) => Number(b.createdAt - a.createdAt) || a.token - b.token);
  return holdings.slice(0, MAX_LISTED).map((holding) => {
    const token = ledger.tokens.existing(holding.token);
    return {
      tokenId: tokenId(token.number),
      symbol: token.symbol,
      decimals: token.decimals,
      balance: toLong(holding.balance),
      kycStatus: kycStatus(token, holding.kycGranted),
      freezeStatus: freezeStatus(token, holding.frozen),
      automaticAssociation: holding.automatic,
    };
  });
}
