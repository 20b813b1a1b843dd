import {
  type CustomFee,
  CustomFixedFee,
  CustomFractionalFee,
  CustomRoyaltyFee,
  FeeAssessmentMethod,
  type Long,
  type PrivateKey,
} from "#sdk";
import type { Context } from "../../client/context.js";
import { type HbarAmount } from "../../sdk/values/read-hbar.js";
import { readTinybars } from "../../core/tinybars.js";
import { readIdWithChecksum } from "../../sdk/values/read-id.js";
import { type EntityLike } from "../../core/reference.js";
import {
  argumentError,
  exactlyOne,
  listOf,
  type Reader,
  readFlag,
  readOptions,
  refuse,
  required,
} from "../../core/options.js";
import { type Party, readParty } from "../../sdk/values/read-party.js";
import { readPositive, readUnits, type TokenAmount, toLong } from "../../sdk/values/read-units.js";
import { receiverSigners } from "../base/receiver-signers.js";
import { hasMethod } from "../../core/shapes.js";
import type { TokenFacts } from "./token-state.js";

/** An amount of HBAR, or of `token` in its smallest unit. The token `"self"` is the one that has the fee. */
type FixedAmount = { amount: HbarAmount; token?: undefined } | { amount: TokenAmount; token: EntityLike };

interface FractionLike {
  numerator: TokenAmount;
  denominator: TokenAmount;
}

/**
 * A token's custom fee: one of the SDK's `CustomFee` objects, or a plain object with a `collector` and one of `fixed`,
 * `fractional` and `royalty`.
 *
 * @example
 * const fee = { fractional: { numerator: 1, denominator: 100 }, collector: alice };
 */
export type CustomFeeLike =
  | CustomFee
  | ({ collector: EntityLike; allCollectorsAreExempt?: boolean } & (
      | { fixed: FixedAmount }
      | { fractional: FractionLike & { min?: TokenAmount; max?: TokenAmount; netOfTransfers?: boolean } }
      | { royalty: FractionLike & { fallback?: FixedAmount } }
    ));

interface CheckedFee {
  fee: CustomFee;
  collector: Party;
}

const MAX_FEES = 10;
/** Hedera lets this id stand for a token in its own fees, since a new token has no id yet. */
const OWN_TOKEN = "0.0.0";
const FRACTION = { numerator: readPositive, denominator: readPositive };

export const readFixed: Reader<CustomFixedFee> = (value, label) => {
  const spec = {
    amount: (amount: unknown) => amount,
    token: (token: unknown, name: string) => (token === "self" ? OWN_TOKEN : readIdWithChecksum(token, name)),
  };
  const { amount, token } = readOptions(spec, value, label);
  const name = `${label}: amount`;
  const units = readPositive(token ? amount : readTinybars(amount, name), name);
  return new CustomFixedFee({ amount: toLong(units), denominatingTokenId: token });
};

function fractionOf(
  { numerator, denominator }: { numerator?: bigint; denominator?: bigint },
  label: string,
): Record<keyof FractionLike, Long> {
  return {
    numerator: toLong(required(numerator, `${label}: numerator`)),
    denominator: toLong(required(denominator, `${label}: denominator`)),
  };
}

const readFractional: Reader<CustomFractionalFee> = (value, label) => {
  const spec = { ...FRACTION, min: readUnits, max: readUnits, netOfTransfers: readFlag };
  const { min = 0n, max = 0n, netOfTransfers, ...fraction } = readOptions(spec, value, label);
  return new CustomFractionalFee({
    ...fractionOf(fraction, label),
    min: toLong(min),
    max: toLong(max),
    assessmentMethod: netOfTransfers ? FeeAssessmentMethod.Exclusive : FeeAssessmentMethod.Inclusive,
  });
};

const readRoyalty: Reader<CustomRoyaltyFee> = (value, label) => {
  const { fallback, ...fraction } = readOptions({ ...FRACTION, fallback: readFixed }, value, label);
  return new CustomRoyaltyFee({ ...fractionOf(fraction, label), fallbackFee: fallback });
};

const FEE = {
  fixed: readFixed,
  fractional: readFractional,
  royalty: readRoyalty,
  collector: readParty,
  allCollectorsAreExempt: readFlag,
};

const readFee: Reader<CheckedFee> = (value, label) => {
  if (hasMethod(value, "setFeeCollectorAccountId")) {
    const collector = readParty(value.feeCollectorAccountId, `${label}: feeCollectorAccountId`);
    return { fee: value as unknown as CustomFee, collector };
  }
  const options = readOptions(FEE, value ?? refuse(label, "a custom fee", value), label);
  const fee: CustomFee = options[exactlyOne(options, ["fixed", "fractional", "royalty"], label)]!;
  const collector = required(options.collector, `${label}: collector`);
  fee
    .setFeeCollectorAccountId(collector.id)
    .setAllCollectorsAreExempt(options.allCollectorsAreExempt ?? false);
  return { fee, collector };
};

export const readFees: Reader<CheckedFee[]> = (value, label) => {
  const fees = listOf(readFee)(value, label);
  if (fees.length <= MAX_FEES) return fees;
  throw argumentError("TOO_LARGE", label, `has ${fees.length} fees, and Hedera's limit is ${MAX_FEES}.`);
};

/** Who pays a fee to whom, and in which token. `token` is absent for a fee in HBAR. */
export interface FeeRoute {
  token: string | null | undefined;
  collector: string | null | undefined;
  /** The receiver pays a fallback fee, and the sender pays a fixed one. */
  isFallback: boolean;
}

/** Counts the balances that the fees change, which are the payer's and each collector's in each currency. */
export function countFeeBalances(routes: readonly FeeRoute[]): number {
  const balances = routes.flatMap(({ token, collector, isFallback }) =>
    [collector, isFallback ? "receiver" : "sender"].map((account) => `${token ?? "HBAR"}:${account}`),
  );
  return new Set(balances).size;
}

/** Works out how a collection's fees affect a transfer of its NFTs. */
export function feeFacts(fees: readonly CustomFee[]): Pick<TokenFacts, "hasFallbackFee" | "feeBalances"> {
  const routes = fees.flatMap((fee) => {
    const { fallbackFee } = fee as CustomRoyaltyFee;
    const fixed = fallbackFee ?? (fee as CustomFixedFee);
    const [token, collector] = [fixed.denominatingTokenId?.toString(), fee.feeCollectorAccountId?.toString()];
    return "denominatingTokenId" in fixed ? [{ token, collector, isFallback: !!fallbackFee }] : [];
  });
  return { hasFallbackFee: hasFallback(fees), feeBalances: countFeeBalances(routes) };
}

function hasFallback(fees: readonly CustomFee[]): boolean {
  return fees.some((fee) => (fee as CustomRoyaltyFee).fallbackFee);
}

function isPaidInOwnToken(fee: CustomFee): boolean {
  const fixed = (fee as CustomRoyaltyFee).fallbackFee ?? (fee as CustomFixedFee);
  return "assessmentMethod" in fee || fixed.denominatingTokenId?.toString() === OWN_TOKEN;
}

/**
 * Gives the keys of the fee collectors that have to sign. A collector that is paid in a new token gets associated with
 * it, and so signs its creation. Any other signs only if it has to sign for what it receives.
 */
export async function collectorSigners(
  context: Context,
  fees: readonly CheckedFee[],
  isCreation: boolean,
): Promise<PrivateKey[]> {
  const signers: PrivateKey[] = [];
  for (const { fee, collector } of fees) {
    signers.push(
      ...(isCreation && isPaidInOwnToken(fee)
        ? collector.signers()
        : await receiverSigners(context, collector)),
    );
  }
  return signers;
}
