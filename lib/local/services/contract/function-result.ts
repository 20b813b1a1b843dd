import type { proto } from "#proto";
import { bloomOf, unionOf } from "./bloom.js";
import type { Execution } from "../execution.js";
import { fromHex } from "../../protocol/bytes.js";
import { accountId, contractId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";

/** Encodes an execution for a record or a query's response. */
export function functionResult(
  execution: Execution,
  kind: "call" | "creation",
): proto.IContractFunctionResult {
  const { contract, address, errorMessage, logs, systemCall } = execution;
  const contractID = contract === undefined ? null : contractId(contract);
  const gasUsed = toLong(execution.gasUsed);
  // A system contract's call has no transaction body of its own, so its record holds what it was called with.
  const asked = systemCall && {
    senderId: accountId(systemCall.sender),
    functionParameters: systemCall.input,
    gas: toLong(systemCall.gasLimit),
    amount: toLong(systemCall.value),
  };
  if (errorMessage !== undefined) return { ...asked, contractID, gasUsed, errorMessage };
  const logInfo = logs.map((log) => ({
    contractID: contractId(log.contract),
    bloom: bloomOf([log]),
    topic: log.topics,
    data: log.data,
  }));
  return {
    ...asked,
    contractID,
    gasUsed,
    contractCallResult: execution.output,
    bloom: unionOf(logInfo.map(({ bloom }) => bloom)),
    logInfo,
    createdContractIDs: execution.createdContracts.map(contractId),
    evmAddress: kind === "creation" && address ? { value: fromHex(address) } : null,
    contractNonces: execution.changedNonces.map(({ contract, nonce }) => ({
      contractId: contractId(contract),
      nonce: toLong(nonce),
    })),
  };
}
