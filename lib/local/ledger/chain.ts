import type { proto } from "#proto";
import { toLong } from "../protocol/numbers.js";
import { usd } from "./prices.js";

/** `hbars` HBAR are worth `cents` US cents until `expiry`, which is in seconds since 1970. */
export interface ExchangeRate {
  readonly hbars: number;
  readonly cents: number;
  readonly expiry: number;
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
  readonly exchangeRate: ExchangeRate;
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
  return { ...chain, gasPrice: inTinybars(chain, chain.gasPriceInTinycents) };
}

/** The embedded network's own profile, in which an HBAR is worth 12 cents until the year 2100. */
export const LOCAL_CHAIN = defineChain({
  id: 298,
  fork: "prague",
  exchangeRate: { hbars: 30_000, cents: 360_000, expiry: 4_102_444_800 },
  gasPriceInTinycents: usd(0.0000000852),
});

/** The exchange rate as receipts and the system file 0.0.112 carry it. */
export function exchangeRateSet({
  exchangeRate: { hbars, cents, expiry },
}: ChainProfile): proto.IExchangeRateSet {
  const rate = { hbarEquiv: hbars, centEquiv: cents, expirationTime: { seconds: toLong(expiry) } };
  return { currentRate: rate, nextRate: rate };
}
