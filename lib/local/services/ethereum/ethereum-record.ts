import type { proto } from "#proto";
import { accountId } from "../../protocol/ids.js";
import { toLong } from "../../protocol/numbers.js";
import { functionResult } from "../contract/function-result.js";
import type { OperationResult } from "../handler.js";
import { WEIBARS_PER_TINYBAR } from "../ethereum-data.js";

/** What an Ethereum transaction puts in its record. It has a result even where the EVM never began. */
export function ethereumRecord({ ethereum, execution, status }: OperationResult): proto.ITransactionRecord {
  if (!ethereum) return {};
  const { to, sender, senderNonce } = ethereum;
  const result: proto.IContractFunctionResult = {
    ...(execution
      ? functionResult(execution, to === undefined ? "creation" : "call")
      : { errorMessage: status }),
    gas: toLong(ethereum.gasLimit),
    amount: toLong(ethereum.value / WEIBARS_PER_TINYBAR),
    functionParameters: ethereum.callData,
    senderId: sender === undefined ? null : accountId(sender),
    signerNonce: senderNonce === undefined ? null : { value: toLong(senderNonce) },
  };
  return {
    ethereumHash: ethereum.hash,
    contractCallResult: to === undefined ? null : result,
    contractCreateResult: to === undefined ? result : null,
  };
}
