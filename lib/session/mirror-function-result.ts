import {
  type ContractFunctionResult,
  type TransactionId,
  type TransactionReceipt,
  TransactionRecord,
} from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { getBytes } from "ethers/utils";
import { fetchResult } from "../contract/live/fetch-result.js";
import type { Context } from "../client/context.js";
import { protoTransactionId } from "../sdk/proto-ids.js";
import { longOf, protoContractId } from "../client/queries/mirror-values.js";

/** A contract transaction's output, gas and logs as the SDK's type, for a session that fetches no records. */
export async function functionResultOnMirror(
  context: Context,
  { contractId }: TransactionReceipt,
  transactionId: TransactionId,
): Promise<ContractFunctionResult | null> {
  const { output, gasUsed, logs } = await fetchResult(context, transactionId);
  const transactionRecord: proto.ITransactionRecord = {
    receipt: {},
    consensusTimestamp: {},
    transactionID: protoTransactionId(transactionId),
    contractCallResult: {
      contractID: contractId && protoContractId(contractId.toString()),
      contractCallResult: getBytes(output),
      gasUsed: longOf(gasUsed),
      logInfo: logs.map((log) => ({
        contractID: protoContractId(log.contractId ?? "0.0.0"),
        topic: log.topics.map((topic) => getBytes(topic)),
        data: getBytes(log.data),
      })),
    },
  };
  return TransactionRecord.fromBytes(
    proto.TransactionGetRecordResponse.encode({ transactionRecord }).finish(),
  ).contractFunctionResult;
}
