import type { EvmRequest } from "../execution.js";

export const MAX_GAS = 15_000_000n;
export const BASE_GAS = 21_000n;
export const BASE_CREATION_GAS = BASE_GAS + 32_000n;

function inputGas(input: Uint8Array): bigint {
  return BigInt(input.reduce((gas, byte) => gas + (byte === 0 ? 4 : 16), 0));
}

/** What a call costs before its first instruction. */
export function intrinsicCallGas(input: Uint8Array | null | undefined): bigint {
  return BASE_GAS + (input ? inputGas(input) : 0n);
}

export function intrinsicGas({ to, input }: Pick<EvmRequest, "to" | "input">): bigint {
  return inputGas(input) + (to === undefined ? BASE_CREATION_GAS : BASE_GAS);
}
