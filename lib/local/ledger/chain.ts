import type { proto } from "#proto";
import { max, toLong } from "../protocol/numbers.js";
import { usd } from "./prices.js";

/** `hbars` HBAR are worth `cents` US cents until `expiry`, which is in seconds since 1970. */
export interface ExchangeRate {
  readonly hbars: number;
  readonly cents: number;
  readonly expiry: number;
}

export interface ExchangeRates {
  readonly current: ExchangeRate;
  readonly next: ExchangeRate;
}

/** What tells one Hedera network from another. Every reader of these values finds them at `ledger.chain`. */
export interface ChainProfile {
  /** The chain id of EIP-155, which `block.chainid` gives and Ethereum transactions are signed for. */
  readonly id: number;
  /**
   * The Ethereum hard fork whose opcodes, gas rules and precompiles apply. Of Prague, Hedera has the BLS precompiles
   * and the floor on the price of call data (HIP-1341).
   */
  readonly fork: "cancun" | "prague";
  /** The rate in force. */
  readonly exchangeRate: ExchangeRate;
  /** Both rates of file 0.0.112, once it has been updated. */
  readonly rates?: ExchangeRates;
  /** Hedera fixes the price of gas in dollars. */
  readonly gasPriceInTinycents: bigint;
  /** The same price in tinybars, at the exchange rate. */
  readonly gasPrice: bigint;
}

export function inTinybars({ exchangeRate }: Pick<ChainProfile, "exchangeRate">, tinycents: bigint): bigint {
  return (tinycents * BigInt(exchangeRate.hbars)) / BigInt(exchangeRate.cents);
}

/** Completes a profile with the gas price that follows from its other values. */
export function defineChain(chain: Omit<ChainProfile, "gasPrice">): ChainProfile {
  return { ...chain, gasPrice: max(inTinybars(chain, chain.gasPriceInTinycents), 1n) };
}

/** The embedded network's own profile, in which an HBAR is worth 12 cents until the year 2100. */
export const LOCAL_CHAIN = defineChain({
  id: 298,
  fork: "prague",
  exchangeRate: { hbars: 30_000, cents: 360_000, expiry: 4_102_444_800 },
  gasPriceInTinycents: usd(0.0000000852),
});

export function ratesOf({ rates, exchangeRate }: ChainProfile): ExchangeRates {
  return rates ?? { current: exchangeRate, next: exchangeRate };
}

function rateMessage({ hbars, cents, expiry }: ExchangeRate): proto.IExchangeRate {
  return { hbarEquiv: hbars, centEquiv: cents, expirationTime: { seconds: toLong(expiry) } };
}

/** The exchange rates as receipts and the system file 0.0.112 carry them. */
export function exchangeRateSet(chain: ChainProfile): proto.IExchangeRateSet {
  const { current, next } = ratesOf(chain);
  return { currentRate: rateMessage(current), nextRate: rateMessage(next) };
}
