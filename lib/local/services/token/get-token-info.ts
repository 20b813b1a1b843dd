import { proto } from "#proto";
import { LEDGER_ID } from "../../ledger/system-entities.js";
import { type Token, TOKEN_KEYS } from "../../ledger/token-rows.js";
import { namedToken } from "../../ledger/tokens.js";
import { accountId, tokenId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import type { QueryHandler } from "../handler.js";
import { feeMessage } from "./custom-fees.js";
import { freezeStatus, kycStatus } from "./relationships.js";

function pauseStatus({ keys, paused }: Token): proto.TokenPauseStatus {
  const { PauseNotApplicable, Paused, Unpaused } = proto.TokenPauseStatus;
  if (!keys.pause) return PauseNotApplicable;
  return paused ? Paused : Unpaused;
}

function infoOf(token: Token): proto.ITokenInfo {
  const { name, symbol, decimals, deleted, memo, metadata, autoRenewAccount, autoRenewPeriod } = token;
  return {
    ...{ name, symbol, decimals, deleted, memo, metadata },
    ...Object.fromEntries(TOKEN_KEYS.map((role) => [`${role}Key`, token.keys[role]])),
    tokenId: tokenId(token.number),
    tokenType: token.isNft ? proto.TokenType.NON_FUNGIBLE_UNIQUE : proto.TokenType.FUNGIBLE_COMMON,
    supplyType: token.maxSupply > 0n ? proto.TokenSupplyType.FINITE : proto.TokenSupplyType.INFINITE,
    totalSupply: toLong(token.totalSupply),
    maxSupply: toLong(token.maxSupply),
    treasury: accountId(token.treasury),
    defaultFreezeStatus: freezeStatus(token, token.freezeDefault),
    defaultKycStatus: kycStatus(token, false),
    pauseStatus: pauseStatus(token),
    autoRenewAccount: autoRenewAccount === undefined ? null : accountId(autoRenewAccount),
    autoRenewPeriod: autoRenewPeriod === undefined ? null : { seconds: toLong(autoRenewPeriod) },
    expiry: { seconds: toLong(token.expiry) },
    customFees: token.customFees.map(feeMessage),
    ledgerId: LEDGER_ID,
  };
}

export const getTokenInfo: QueryHandler<proto.ITokenGetInfoQuery, proto.ITokenGetInfoResponse> = {
  check: ({ ledger }, { token }) => namedToken(ledger, token),
  answer: ({ ledger }, { token }) => ({ tokenInfo: infoOf(namedToken(ledger, token)) }),
};
