import type { ChainProfile } from "../../ledger/chain.js";
import { TINYBARS_PER_HBAR } from "../../ledger/prices.js";
import { max, min } from "../../protocol/numbers.js";
import { ensure } from "../../protocol/status.js";
import type { EvmRequest } from "../execution.js";

export const MAX_GAS = 15_000_000n;
export const BASE_GAS = 21_000n;
export const BASE_CREATION_GAS = BASE_GAS + 32_000n;

/** EIP-7623 counts input in tokens: one for a zero byte, and four for any other. */
const GAS_PER_TOKEN = 4n;
const FLOOR_GAS_PER_TOKEN = 10n;
/** EIP-3860. */
const GAS_PER_INITCODE_WORD = 2n;
/** EIP-2930. */
const ACCESS_LIST_GAS = { address: 2400, storageKey: 1900 };
/** By EIP-3529, storage refunds are at most this fraction of the gas that was consumed. */
const MAX_REFUND_QUOTIENT = 5n;

/** The parts of a request that cost gas before it runs. */
export type Payload = Pick<EvmRequest, "to" | "input" | "accessList">;

export interface UpfrontGas {
  /** What a request costs before its first instruction. */
  intrinsic: bigint;
  /** The least that it pays, however little it does and whatever it earns back. */
  floor: bigint;
  /** The lowest gas limit that it may have. */
  leastLimit: bigint;
}

export function upfrontGas({ fork }: ChainProfile, { to, input, accessList = [] }: Payload): UpfrontGas {
  const tokens = BigInt(input.reduce((count, byte) => count + (byte === 0 ? 1 : 4), 0));
  const words = BigInt(Math.ceil(input.length / 32));
  const base = to === undefined ? BASE_CREATION_GAS + words * GAS_PER_INITCODE_WORD : BASE_GAS;
  const warming = accessList.reduce(
    (gas, { storageKeys }) => gas + ACCESS_LIST_GAS.address + storageKeys.length * ACCESS_LIST_GAS.storageKey,
    0,
  );
  const intrinsic = base + tokens * GAS_PER_TOKEN + BigInt(warming);
  const floor = fork === "cancun" ? 0n : BASE_GAS + tokens * FLOOR_GAS_PER_TOKEN;
  return { intrinsic, floor, leastLimit: max(intrinsic, floor) };
}

/** Refuses a gas limit that cannot cover the payload. */
export function requireLeastGas(chain: ChainProfile, payload: Payload, gasLimit: bigint): UpfrontGas {
  const upfront = upfrontGas(chain, payload);
  const { leastLimit } = upfront;
  ensure(gasLimit >= leastLimit, "INSUFFICIENT_GAS", `the gas limit must be at least ${leastLimit}`);
  return upfront;
}

/** The gas that a request pays for, given all that it consumed and what its storage writes earned back. */
export function billedGas({ floor }: UpfrontGas, consumed: bigint, refund: bigint): bigint {
  return max(consumed - min(refund, consumed / MAX_REFUND_QUOTIENT), floor);
}

/** A transaction that is refused before the EVM begins still pays for its least gas, up to one HBAR. */
export function abortedFee(chain: ChainProfile, payload: Payload): bigint {
  return min(upfrontGas(chain, payload).leastLimit * chain.gasPrice, TINYBARS_PER_HBAR);
}
