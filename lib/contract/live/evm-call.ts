import type { Interface } from "ethers/abi";
import { decodeRevert } from "../../abi/decode-revert.js";
import { ContractRevertError, type TransactionError } from "../../errors.js";
import type { EvmOutcome, MirrorCall } from "../../mirror/call-contract.js";
import type { Context } from "../../network/context.js";
import { MAX_GAS } from "../../network/limits.js";
import { refusal } from "../../network/submit/advice.js";
import { printable } from "../../text/describe-value.js";

/** What an error about a run of the EVM needs to know. */
export interface EvmSubject {
  /** What messages call it, such as `Vault.withdraw`. */
  subject: string;
  abi?: Interface;
  /** Absent for a deployment. */
  contract?: { id: string; address?: string };
}

/** An encoded call or deployment. */
export interface EvmCall extends EvmSubject {
  context: Context;
  /** Call data or initcode, as `0x` hex. */
  data: string;
  /** In tinybars. */
  value: bigint;
}

export function mirrorCallOf({ context, contract, data, value }: EvmCall, gas?: number): MirrorCall {
  const from = context.operator?.address;
  return { to: contract?.address, from, data, value, gas: BigInt(gas ?? MAX_GAS) };
}

/** The error for a run that did not succeed. `gas` is the limit that it had. */
export function evmFailure(
  { subject, abi, contract }: EvmSubject,
  { status, data }: EvmOutcome,
  { gas = MAX_GAS, transactionId }: { gas?: number; transactionId?: string } = {},
): TransactionError {
  const facts = { contractId: contract?.id, transactionId };
  if (status === "INSUFFICIENT_GAS") {
    const remedy = gas < MAX_GAS ? "Raise it with the option { gas }." : "That is Hedera's maximum.";
    return refusal(subject, {
      ...facts,
      status,
      advice: `It ran out of gas at the limit of ${gas}. ${remedy}`,
    });
  }
  if (status !== "CONTRACT_REVERT_EXECUTED") return refusal(subject, { ...facts, status });

  const revert = decodeRevert(abi, data);
  const unknown = data === "0x" ? "no reason" : `data that the ABI does not describe: ${data.slice(0, 202)}`;
  const said = revert.errorName === "Error" ? `"${revert.reason}"` : (revert.reason ?? unknown);
  return new ContractRevertError(`${subject} reverted with ${printable(said)}`, { ...facts, ...revert });
}
