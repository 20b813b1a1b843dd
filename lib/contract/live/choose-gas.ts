import { callContract, type EvmOutcome } from "../../mirror/call-contract.js";
import { unlessDown } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { fallBack, MIRROR_IS_BEHIND, MIRROR_IS_DOWN, whyNotMirror } from "../../client/fall-back.js";
import { MAX_GAS } from "../../core/limits.js";
import { type EvmCall, mirrorCallOf } from "./evm-call.js";
import { requireCode } from "./has-code.js";
import { leastGas } from "./least-gas.js";
import { requiredMirror } from "./read-contract.js";
import { diagnosedFailure } from "./run-failure.js";

// Hedera refunds unused gas, so a generous limit costs nothing. The payer only has to be able to afford all of it.
/**
 * The state may change between the estimate and consensus, so the limit adds half, and gas for two new storage slots.
 */
const HEADROOM = { factor: 1.5, fixed: 50_000 };
const FALLBACK_CALL_GAS = 1_000_000;
const FALLBACK_CONSTRUCTOR_GAS = 2_000_000;
/** Each byte of code costs 200 gas to store and up to 16 to send, which is well above the floor of 40. */
const GAS_PER_CODE_BYTE = 216;

/** Guesses a gas limit for a call that could not be estimated. */
function fallbackGas({ contract, data }: EvmCall): number {
  return contract
    ? FALLBACK_CALL_GAS
    : FALLBACK_CONSTRUCTOR_GAS + (GAS_PER_CODE_BYTE * (data.length - 2)) / 2;
}

function fallBackOnGuess({ context, subject }: EvmCall, limit: number, problem: string): void {
  fallBack(context, {
    kind: "gas",
    problem: `${subject} has no usable gas estimate: ${whyNotMirror(context, problem)}`,
    remedy: `guessing a limit of ${limit} gas (the option gas sets one)`,
  });
}

async function estimateOn(mirror: MirrorClient, call: EvmCall): Promise<EvmOutcome> {
  return callContract(mirror, { ...(await mirrorCallOf(call)), estimate: true });
}

async function estimateFailure(call: EvmCall, estimate: EvmOutcome): Promise<Error> {
  return diagnosedFailure(call.context, call, estimate, { simulation: await mirrorCallOf(call) });
}

/** Reads an estimate. A mirror that runs an older EVM than the nodes may give less than they would take. */
function gasIn(estimate: EvmOutcome, call: EvmCall): number {
  return Math.max(Number(estimate.data), leastGas(call));
}

/** Gives the mirror's estimate, with no headroom added. */
export async function estimateGas(call: EvmCall): Promise<bigint> {
  const estimate = await estimateOn(await requiredMirror(call), call);
  if (estimate.status !== "SUCCESS") throw await estimateFailure(call, estimate);
  if (call.context.operator) await requireCode(call);
  return BigInt(gasIn(estimate, call));
}

/**
 * Chooses the gas limit to send a call with. If the estimate shows that the call would fail, this throws before
 * anything is paid. It trusts such an estimate only if the mirror saw the same state, value and signers as the real
 * call will.
 */
export async function chooseGas(call: EvmCall, hasOtherSigners: boolean): Promise<number> {
  const { connection } = call.context;
  const isCurrent = (await connection.currentMirror()) !== undefined;
  const estimate = connection.mirror && (await unlessDown(estimateOn(connection.mirror, call)));
  // Hedera's mirror ignores the HBAR that is sent along when it simulates a deployment.
  const isReliable = isCurrent && (call.contract !== undefined || call.value === 0n);

  if (estimate?.status === "SUCCESS") {
    const gas = Math.ceil(gasIn(estimate, call) * HEADROOM.factor) + HEADROOM.fixed;
    const limit = Math.min(isReliable ? gas : Math.max(gas, fallbackGas(call)), MAX_GAS);
    if (!isCurrent) fallBackOnGuess(call, limit, MIRROR_IS_BEHIND);
    return limit;
  }
  // The mirror checks a call without its signatures. With other signers, a failure may only mean that one was needed,
  // as for a transfer to an account that must sign for what it receives.
  if (estimate && isReliable && !hasOtherSigners) throw await estimateFailure(call, estimate);
  const limit = Math.min(fallbackGas(call), MAX_GAS);
  const problem = estimate ? "the mirror cannot simulate its value or its signatures" : MIRROR_IS_DOWN;
  fallBackOnGuess(call, limit, isCurrent ? problem : MIRROR_IS_BEHIND);
  return limit;
}
