import { callContract, type EvmOutcome } from "../../mirror/call-contract.js";
import { unlessUnavailable } from "../../mirror/look-ups.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { MAX_GAS } from "../../values/limits.js";
import { diagnosedFailure, type EvmCall, mirrorCallOf } from "./evm-call.js";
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
  return BigInt(estimate.data);
}

/**
 * The gas limit to send a call with. It throws where the call would fail, before anything is paid,
 * but only on an estimate that saw what the real call will see.
 */
export async function chooseGas(call: EvmCall, hasOtherSigners: boolean): Promise<number> {
  const { connection, log } = call.context;
  const isCurrent = (await connection.currentMirror()) !== undefined;
  const estimate = connection.mirror && (await unlessUnavailable(estimateOn(connection.mirror, call)));
  // A real mirror leaves the value out when it simulates a deployment.
  const isFaithful = isCurrent && (call.contract !== undefined || call.value === 0n);

  if (estimate?.status === "SUCCESS") {
    const gas = Math.ceil(Number(estimate.data) * HEADROOM.factor) + HEADROOM.fixed;
    return Math.min(isFaithful ? gas : Math.max(gas, blindGas(call)), MAX_GAS);
  }
  // The mirror sees no signatures, which a transfer to an account that signs for what it receives needs.
  if (estimate && isFaithful && !hasOtherSigners) throw await diagnosedFailure(call.context, call, estimate);
  const gas = Math.min(blindGas(call), MAX_GAS);
  log.warn(`${call.subject}: no usable gas estimate, so the limit is ${gas}`);
  return gas;
}
