import { TokenInfo } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { decodeBase64 } from "ethers/utils";
import { findToken, type MirrorFee, type MirrorFraction, type MirrorToken } from "../../mirror/look-ups.js";
import type { MirrorInteger } from "../../mirror/mirror-client.js";
import type { Context } from "../../client/context.js";
import { existingOnMirror, statusCode } from "../../client/queries/mirror-info.js";
import {
  accountOrNone,
  longOf,
  protoKey,
  protoTimestamp,
  protoTokenId,
} from "../../client/queries/mirror-values.js";

function fixedFee(fee: MirrorFee<MirrorInteger>): proto.IFixedFee {
  const token = fee.denominating_token_id;
  return { amount: longOf(fee.amount), denominatingTokenId: token ? protoTokenId(token) : null };
}

function fraction({ numerator, denominator }: MirrorFraction): proto.IFraction {
  return { numerator: longOf(numerator), denominator: longOf(denominator) };
}

function feesOf({ custom_fees: fees = {} }: MirrorToken): proto.ICustomFee[] {
  const collected = (fee: MirrorFee<unknown>, kind: proto.ICustomFee): proto.ICustomFee => ({
    ...kind,
    feeCollectorAccountId: accountOrNone(fee.collector_account_id),
    allCollectorsAreExempt: fee.all_collectors_are_exempt,
  });
  return [
    ...(fees.fixed_fees ?? []).map((fee) => collected(fee, { fixedFee: fixedFee(fee) })),
    ...(fees.fractional_fees ?? []).map((fee) =>
      collected(fee, {
        fractionalFee: {
          fractionalAmount: fraction(fee.amount),
          minimumAmount: longOf(fee.minimum),
          maximumAmount: longOf(fee.maximum),
          netOfTransfers: fee.net_of_transfers,
        },
      }),
    ),
    ...(fees.royalty_fees ?? []).map((fee) =>
      collected(fee, {
        royaltyFee: {
          exchangeValueFraction: fraction(fee.amount),
          fallbackFee: fee.fallback_fee && fixedFee(fee.fallback_fee),
        },
      }),
    ),
  ];
}

/** Builds the answer of a `TokenInfoQuery` from the mirror, since a wallet's session pays for no query. */
export async function tokenInfoOnMirror(context: Context, id: string): Promise<TokenInfo> {
  const token = await existingOnMirror(context, id, findToken, "token");
  const { auto_renew_period: period } = token;
  const expiryNanos = `${token.expiry_timestamp ?? 0}`.padStart(10, "0");
  const info: proto.ITokenInfo = {
    tokenId: protoTokenId(id),
    name: token.name,
    symbol: token.symbol,
    memo: token.memo,
    metadata: decodeBase64(token.metadata ?? ""),
    decimals: Number(token.decimals),
    totalSupply: longOf(token.total_supply),
    maxSupply: longOf(token.max_supply),
    tokenType: Number(token.type === "NON_FUNGIBLE_UNIQUE"),
    supplyType: Number(token.supply_type === "FINITE"),
    treasury: accountOrNone(token.treasury_account_id),
    adminKey: protoKey(token.admin_key),
    kycKey: protoKey(token.kyc_key),
    freezeKey: protoKey(token.freeze_key),
    wipeKey: protoKey(token.wipe_key),
    supplyKey: protoKey(token.supply_key),
    pauseKey: protoKey(token.pause_key),
    feeScheduleKey: protoKey(token.fee_schedule_key),
    metadataKey: protoKey(token.metadata_key),
    defaultFreezeStatus: token.freeze_key ? statusCode(token.freeze_default ? "FROZEN" : "UNFROZEN") : 0,
    defaultKycStatus: token.kyc_key ? statusCode("REVOKED") : 0,
    pauseStatus: statusCode(token.pause_status),
    deleted: token.deleted,
    autoRenewAccount: accountOrNone(token.auto_renew_account),
    autoRenewPeriod: period ? { seconds: longOf(period) } : null,
    expiry: protoTimestamp(expiryNanos.replace(/\d{9}$/, ".$&")),
    customFees: feesOf(token),
  };
  return TokenInfo.fromBytes(proto.TokenInfo.encode(info).finish());
}
