import type { TransactionError } from "../../core/errors.js";
import type { MirrorCall } from "../../mirror/call-contract.js";
import { type Context, senderOf } from "../../client/context.js";
import type { EvmSubject } from "../../reader/explain-failure.js";
import { MAX_GAS } from "../../core/limits.js";
import { refusal } from "../../core/status-advice.js";

/** An encoded call or deployment. */
export interface EvmCall extends EvmSubject {
  context: Context;
  /** The call data or the initcode, as `0x` hex. */
  data: string;
  /** The HBAR that is sent along, in tinybars. */
  value: bigint;
}

export async function mirrorCallOf(
  { context, contract, data, value }: EvmCall,
  gas?: number,
): Promise<MirrorCall> {
  const from = await senderOf(context);
  return { to: contract?.address, from, data, value, gas: BigInt(gas ?? MAX_GAS) };
}

/** The advice for a gas limit that is too low for the run even to start. */
export function tooLittleGasAdvice(
  { gasAdvice = "Raise it with the option { gas }." }: EvmSubject,
  gas: number | undefined,
): string {
  return `Its data alone takes more gas than the limit of ${gas}, so it did not run. ${gasAdvice}`;
}

/** Explains a node's refusal, before consensus, of a gas limit that is too low for the run even to start. */
export function gasRefusal(
  call: EvmSubject,
  { status, transactionId, cause }: TransactionError,
  gas: number | undefined,
): TransactionError | undefined {
  if (status !== "INSUFFICIENT_GAS") return undefined;
  const facts = { contractId: call.contract?.id, transactionId, ...(cause !== undefined && { cause }) };
  return refusal(call.subject, { ...facts, status, advice: tooLittleGasAdvice(call, gas) });
}
