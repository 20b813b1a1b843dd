import type { proto } from "@hiero-ledger/proto";
import { toLong } from "../protocol/numbers.js";

export const TINYBARS_PER_HBAR = 100_000_000n;

/** Fixed at 12 cents an HBAR, until the year 2100. */
export const EXCHANGE_RATE = { hbars: 30_000, cents: 360_000, expiry: 4_102_444_800 };

const rate: proto.IExchangeRate = {
  hbarEquiv: EXCHANGE_RATE.hbars,
  centEquiv: EXCHANGE_RATE.cents,
  expirationTime: { seconds: toLong(EXCHANGE_RATE.expiry) },
};
export const EXCHANGE_RATE_SET: proto.IExchangeRateSet = { currentRate: rate, nextRate: rate };

/** A price in dollars, as Hedera publishes it, in tinycents. */
export function usd(dollars: number): bigint {
  return BigInt(Math.round(dollars * 1e10));
}

export function inTinybars(tinycents: bigint): bigint {
  return (tinycents * BigInt(EXCHANGE_RATE.hbars)) / BigInt(EXCHANGE_RATE.cents);
}

export const GAS_PRICE_IN_TINYCENTS = usd(0.0000000852);
export const GAS_PRICE = inTinybars(GAS_PRICE_IN_TINYCENTS);

/** Also paid by a transfer, and in gas by a contract, that brings an account into being. */
export const ACCOUNT_CREATION_PRICE = usd(0.05);
/** Also paid for an automatic association, by whoever brings it about. */
export const ASSOCIATION_PRICE = usd(0.05);
