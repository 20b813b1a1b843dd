export const TINYBARS_PER_HBAR = 100_000_000n;

/** Converts a price in dollars, as Hedera publishes it, to tinycents. */
export function usd(dollars: number): bigint {
  return BigInt(Math.round(dollars * 1e10));
}

/** A transfer that creates an account pays this too, and a contract that does so pays it in gas. */
export const ACCOUNT_CREATION_PRICE = usd(0.05);
/** Whoever causes an automatic association pays this too. */
export const ASSOCIATION_PRICE = usd(0.05);
