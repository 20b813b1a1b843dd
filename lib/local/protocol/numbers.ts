import Long from "long";

export const MAX_INT64 = 2n ** 63n - 1n;

/** An absent field is zero. Unsigned fields are read as signed too, as the real node's Java reads them. */
export function toBigInt(value: Long | null | undefined): bigint {
  return value ? (BigInt(value.high | 0) << 32n) | BigInt(value.low >>> 0) : 0n;
}

export function toLong(value: bigint | number): Long {
  return Long.fromBigInt(BigInt(value));
}

export function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}
