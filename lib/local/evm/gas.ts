export const MAX_GAS = 15_000_000n;
export const BASE_GAS = 21_000n;
const CREATION_GAS = 32_000n;

/** What a call or a creation costs before its first instruction. */
export function intrinsicGas(input: Uint8Array, kind: "call" | "creation"): bigint {
  const inputGas = input.reduce((gas, byte) => gas + (byte === 0 ? 4 : 16), 0);
  return BASE_GAS + BigInt(inputGas) + (kind === "creation" ? CREATION_GAS : 0n);
}
