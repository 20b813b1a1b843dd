import { callContract, type EvmOutcome } from "../../mirror/call-contract.js";
import { unlessDown } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { fallBack, MIRROR_BEHIND, MIRROR_DOWN } from "../../network/fall-back.js";
import { MAX_GAS } from "../../values/limits.js";
import { diagnosedFailure, type EvmCall, mirrorCallOf } from "./evm-call.js";
import { requireCode } from "./has-code.js";
import { requiredMirror } from "./read-contract.js";

// Hedera refunds unused gas, so a generous limit costs nothing; the payer only has to own that much.
/** Room for the state to change between the estimate and consensus: half again, and two new storage slots. */
const HEADROOM = { factor: 1.5, fixed: 50_000 };
const BLIND_CALL_GAS = 1_000_000;
const BLIND_CONSTRUCTOR_GAS = 2_000_000;
/** To store a byte of code, and to send it. */
const GAS_PER_CODE_BYTE = 216;

/** The limit for a call that could not be estimated. */
function blindGas({ contract, data }: EvmCall): number {
  return contract ? BLIND_CALL_GAS : BLIND_CONSTRUCTOR_GAS + (GAS_PER_CODE_BYTE * (data.length - 2)) / 2;
}

function estimateOn(mirror: MirrorClient, call: EvmCall): Promise<EvmOutcome> {
  return callContract(mirror, { ...mirrorCallOf(call), estimate: true });
}

/** The mirror's estimate, as it is. */
export async function estimateGas(call: EvmCall): Promise<bigint> {
  const estimate = await estimateOn(await requiredMirror(call), call);
  if (estimate.status !== "SUCCESS") throw await diagnosedFailure(call.context, call, estimate);
  if (call.context.operator) await requireCode(call);
  return BigInt(estimate.data);
}

/**
 * The gas limit to send a call with. It throws where the call would fail, before anything is paid,
 * but only on an estimate that saw what the real call will see.
 */
export async function chooseGas(call: EvmCall, hasOtherSigners: boolean): Promise<number> {
  const { connection } = call.context;
  const isCurrent = (await connection.currentMirror()) !== undefined;
  const estimate = connection.mirror && (await unlessDown(estimateOn(connection.mirror, call)));
  // A real mirror leaves the value out when it simulates a deployment.
  const isFaithful = isCurrent && (call.contract !== undefined || call.value === 0n);

  const guess = (gas: number, problem: string): number => {
    const limit = Math.min(gas, MAX_GAS);
    const cause = !connection.mirror ? "there is no mirror" : isCurrent ? problem : MIRROR_BEHIND;
    const remedy = `guessing a limit of ${limit} gas (the option gas sets one)`;
    fallBack(call.context, {
      kind: "gas",
      problem: `${call.subject} has no usable gas estimate: ${cause}`,
      remedy,
    });
    return limit;
  };

  if (estimate?.status === "SUCCESS") {
    const gas = Math.ceil(Number(estimate.data) * HEADROOM.factor) + HEADROOM.fixed;
    if (isFaithful) return Math.min(gas, MAX_GAS);
    const generous = Math.max(gas, blindGas(call));
    return isCurrent ? Math.min(generous, MAX_GAS) : guess(generous, MIRROR_BEHIND);
  }
  // The mirror sees no signatures, which a transfer to an account that signs for what it receives needs.
  if (estimate && isFaithful && !hasOtherSigners) throw await diagnosedFailure(call.context, call, estimate);
  return guess(
    blindGas(call),
    estimate ? "the mirror cannot simulate its value or its signatures" : MIRROR_DOWN,
  );
}
