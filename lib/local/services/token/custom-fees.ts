import type { proto } from "#proto";
import { findHolding } from "../../ledger/holdings.js";
import type { Ledger } from "../../ledger/ledger.js";
import type { Account } from "../../ledger/rows.js";
import { type CustomFee, type Fraction, HBAR, type Price, type Token } from "../../ledger/token-rows.js";
import { tokenNumber } from "../../ledger/tokens.js";
import { accountId, type EntityNumber, tokenId } from "../../protocol/ids.js";
import { toBigInt, toLong } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import { byNumber, signingAccount } from "../signers.js";

export const MAX_FEES = 10;

type FeeToken = Pick<Token, "number" | "isNft">;

export function collectorOf(ledger: Ledger, fee: proto.ICustomFee): Account {
  return signingAccount(ledger, byNumber(fee.feeCollectorAccountId), "INVALID_CUSTOM_FEE_COLLECTOR");
}

/** 0.0.0 names the token that the fee is on, which has no id yet when it is created. */
export function isInOwnToken(fee: proto.IFixedFee | null | undefined): boolean {
  const id = fee?.denominatingTokenId;
  return Boolean(id) && toBigInt(id?.tokenNum) === 0n;
}

export function readPrice(
  ledger: Ledger,
  token: FeeToken,
  collector: EntityNumber,
  fee: proto.IFixedFee,
): Price {
  const amount = toBigInt(fee.amount);
  ensure(amount > 0n, "CUSTOM_FEE_MUST_BE_POSITIVE");
  if (!fee.denominatingTokenId) return { amount, token: HBAR };
  if (isInOwnToken(fee)) {
    ensure(!token.isNft, "CUSTOM_FEE_DENOMINATION_MUST_BE_FUNGIBLE_COMMON");
    return { amount, token: token.number };
  }
  const currency = ledger.tokens.get(tokenNumber(fee.denominatingTokenId));
  ensure(currency && !currency.deleted && !currency.paused, "INVALID_TOKEN_ID_IN_CUSTOM_FEES");
  ensure(!currency.isNft, "CUSTOM_FEE_DENOMINATION_MUST_BE_FUNGIBLE_COMMON");
  ensure(findHolding(ledger, collector, currency.number), "TOKEN_NOT_ASSOCIATED_TO_FEE_COLLECTOR");
  return { amount, token: currency.number };
}

function readFraction(fraction: proto.IFraction | null | undefined): Fraction {
  const [numerator, denominator] = [toBigInt(fraction?.numerator), toBigInt(fraction?.denominator)];
  ensure(denominator !== 0n, "FRACTION_DIVIDES_BY_ZERO");
  ensure(numerator > 0n && denominator > 0n, "CUSTOM_FEE_MUST_BE_POSITIVE");
  return { numerator, denominator };
}

function readFee(ledger: Ledger, token: FeeToken, fee: proto.ICustomFee): CustomFee {
  const { number: collector, deleted } = collectorOf(ledger, fee);
  ensure(!deleted, "INVALID_CUSTOM_FEE_COLLECTOR");
  const shared = { collector, exemptsCollectors: fee.allCollectorsAreExempt ?? false };
  const { fixedFee, fractionalFee, royaltyFee } = fee;
  if (fixedFee) return { ...shared, kind: "fixed", ...readPrice(ledger, token, collector, fixedFee) };
  if (fractionalFee) {
    ensure(!token.isNft, "CUSTOM_FRACTIONAL_FEE_ONLY_ALLOWED_FOR_FUNGIBLE_COMMON");
    const fraction = readFraction(fractionalFee.fractionalAmount);
    const [min, max] = [toBigInt(fractionalFee.minimumAmount), toBigInt(fractionalFee.maximumAmount)];
    ensure(min >= 0n && max >= 0n, "CUSTOM_FEE_MUST_BE_POSITIVE");
    ensure(max === 0n || min <= max, "FRACTIONAL_FEE_MAX_AMOUNT_LESS_THAN_MIN_AMOUNT");
    return {
      ...shared,
      kind: "fractional",
      ...fraction,
      min,
      max,
      netOfTransfers: fractionalFee.netOfTransfers ?? false,
    };
  }
  ensure(royaltyFee, "CUSTOM_FEE_NOT_FULLY_SPECIFIED");
  ensure(token.isNft, "CUSTOM_ROYALTY_FEE_ONLY_ALLOWED_FOR_NON_FUNGIBLE_UNIQUE");
  const fraction = readFraction(royaltyFee.exchangeValueFraction);
  ensure(fraction.numerator <= fraction.denominator, "ROYALTY_FRACTION_CANNOT_EXCEED_ONE");
  const fallback = royaltyFee.fallbackFee
    ? readPrice(ledger, token, collector, royaltyFee.fallbackFee)
    : undefined;
  return { ...shared, kind: "royalty", ...fraction, fallback };
}

export function readFees(ledger: Ledger, token: FeeToken, fees: readonly proto.ICustomFee[]): CustomFee[] {
  ensure(fees.length <= MAX_FEES, "CUSTOM_FEES_LIST_TOO_LONG");
  return fees.map((fee) => readFee(ledger, token, fee));
}

/** Lists the collectors who are paid in the token itself, and so must be associated with it. */
export function collectorsPaidInToken({ number, customFees }: Token): EntityNumber[] {
  return customFees
    .filter((fee) => fee.kind === "fractional" || (fee.kind === "fixed" && fee.token === number))
    .map(({ collector }) => collector);
}

export function priceMessage({ amount, token }: Price): proto.IFixedFee {
  return { amount: toLong(amount), denominatingTokenId: token === HBAR ? null : tokenId(token) };
}

export function feeMessage(fee: CustomFee): proto.ICustomFee {
  const shared = {
    feeCollectorAccountId: accountId(fee.collector),
    allCollectorsAreExempt: fee.exemptsCollectors,
  };
  if (fee.kind === "fixed") return { ...shared, fixedFee: priceMessage(fee) };
  const fraction = { numerator: toLong(fee.numerator), denominator: toLong(fee.denominator) };
  if (fee.kind === "royalty") {
    return {
      ...shared,
      royaltyFee: {
        exchangeValueFraction: fraction,
        fallbackFee: fee.fallback && priceMessage(fee.fallback),
      },
    };
  }
  const bounds = { minimumAmount: toLong(fee.min), maximumAmount: toLong(fee.max) };
  return {
    ...shared,
    fractionalFee: { fractionalAmount: fraction, ...bounds, netOfTransfers: fee.netOfTransfers },
  };
}
