import { getBytes } from "ethers/utils";
import { BASE_GAS } from "../../core/limits.js";
import { refusal } from "../../core/status-advice.js";
import type { EvmSubject } from "../../reader/explain-failure.js";
import { tooLittleGasAdvice } from "./evm-call.js";

/** A call or a deployment with its call data or initcode, as bytes or as `0x` hex. */
type Payload = EvmSubject & { data: string | Uint8Array };

const CREATION_GAS = 32_000;
const GAS_PER_INITCODE_WORD = 2;
/** Data is counted in tokens: one for a zero byte, and four for any other. */
const GAS_PER_TOKEN = { standard: 4, floor: 10 };

/**
 * Gives the lowest gas limit that Hedera takes with this call data or initcode. That is its intrinsic gas, with the
 * charge of EIP-3860, or the floor of EIP-7623 if that is more.
 */
export function leastGas({ contract, data }: Payload): number {
  const bytes = getBytes(data);
  const tokens = bytes.reduce((count, byte) => count + (byte === 0 ? 1 : 4), 0);
  const creation = contract ? 0 : CREATION_GAS + GAS_PER_INITCODE_WORD * Math.ceil(bytes.length / 32);
  return BASE_GAS + Math.max(creation + tokens * GAS_PER_TOKEN.standard, tokens * GAS_PER_TOKEN.floor);
}

/**
 * Throws what the network would answer to a limit that is too low to start with. A node refuses such a call for free,
 * but it finds the fault in a deployment or a scheduled call only after their fees are paid.
 */
export function refuseTooLittleGas(call: Payload, gas: number): void {
  const least = leastGas(call);
  if (gas >= least) return;
  const advice = `${tooLittleGasAdvice(call, gas)} The data takes ${least} gas.`;
  throw refusal(call.subject, { contractId: call.contract?.id, status: "INSUFFICIENT_GAS", advice });
}
