export const TINYBARS_PER_HBAR = 100_000_000n;

/** Converts a price in dollars, as Hedera publishes it, to tinycents. */
export function usd(dollars: number): bigint {
  return BigInt(Math.round(dollars * 1e10));
}
