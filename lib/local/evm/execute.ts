import { EVMError, type ExecResult } from "@ethereumjs/evm";
import { accountByAlias, markDeleted } from "../ledger/accounts.js";
import type { Checkpoint } from "../ledger/journal.js";
import type { Ledger } from "../ledger/ledger.js";
import { NO_BYTES, toHex } from "../protocol/bytes.js";
import { type EntityNumber, NO_ENTITY } from "../protocol/ids.js";
import { ensure } from "../protocol/status.js";
import { intrinsicGas } from "../services/execution/gas.js";
import { describeHalt } from "./halt.js";
import type { RuledEvm } from "./ruled-evm.js";
import { tokenAt } from "./system/addresses.js";
import type { EvmResult } from "../services/execution/evm.js";
import type { EvmRequest, Execution } from "../services/execution/execution.js";

/** Runs a call or a creation on the ledger. One that fails leaves the ledger as it was. Gas is not charged here. */
export async function execute(ledger: Ledger, evm: RuledEvm, request: EvmRequest): Promise<EvmResult> {
  const intrinsic = intrinsicGas(request);
  ensure(request.gasLimit >= intrinsic, "INSUFFICIENT_GAS");

  const start = ledger.journal.checkpoint();
  const run = await evm.runRequest(request, request.gasLimit - intrinsic);
  const { execResult: result, dependsOnGasLimit, failedFrames, children } = run;

  const numberAt = (address: string): EntityNumber | undefined =>
    (accountByAlias(ledger, address) ?? tokenAt(ledger, `0x${address}`))?.number;
  const address = request.to ?? (result.exceptionError ? undefined : toHex(run.creationAddress.bytes));
  const contract = address === undefined ? undefined : numberAt(address);
  const logs = (result.logs ?? []).map(([emitter, topics, data]) => {
    const address = toHex(emitter);
    return { contract: numberAt(address) ?? NO_ENTITY, address, topics, data };
  });
  // Last, since deleting a contract frees the address by which it was looked up above.
  for (const [destroyed, heir] of result.selfdestruct ?? []) {
    markDeleted(ledger, numberAt(destroyed.slice(2)) ?? NO_ENTITY, numberAt(heir.slice(2)));
  }

  const gasConsumed = intrinsic + result.executionGasUsed;
  // Hedera does not cap storage refunds at a fifth of the gas, as Ethereum does.
  const gasUsed = gasConsumed - (result.gasRefund ?? 0n);
  return {
    contract,
    address,
    logs,
    gasConsumed,
    gasUsed,
    children,
    dependsOnGasLimit,
    failedFrames,
    ...endingOf(result),
    ...contractChanges(ledger, start),
  };
}

function endingOf({
  exceptionError,
  returnValue,
}: ExecResult): Pick<Execution, "status" | "output" | "errorMessage"> {
  if (!exceptionError) return { status: "SUCCESS", output: returnValue };
  if (exceptionError.error === EVMError.errorMessages.REVERT) {
    return {
      status: "CONTRACT_REVERT_EXECUTED",
      output: returnValue,
      errorMessage: `0x${toHex(returnValue)}`,
    };
  }
  const { status, reason } = describeHalt(exceptionError);
  return { status, output: NO_BYTES, errorMessage: reason };
}

function contractChanges(
  ledger: Ledger,
  start: Checkpoint,
): Pick<Execution, "createdContracts" | "changedNonces"> {
  const createdContracts: EntityNumber[] = [];
  const changedNonces: Execution["changedNonces"] = [];
  for (const { before, after } of ledger.accounts.changesSince(start)) {
    if (!after?.isContract) continue;
    if (!before?.isContract) createdContracts.push(after.number);
    if (before?.nonce !== after.nonce) changedNonces.push({ contract: after.number, nonce: after.nonce });
  }
  return { createdContracts, changedNonces };
}
