import { proto } from "@hiero-ledger/proto";
import { NetworkError } from "../../errors.js";
import type { NodePool } from "../wire/node-pool.js";
import { statusName } from "../wire/status.js";
import { refusal } from "../../text/advice.js";
import type { Outgoing } from "./prepare.js";

/**
 * Hands a transaction to a node. It throws only where the transaction is known not to run; where it
 * returns, the receipt decides. Every attempt has the same id, and Hedera runs an id once.
 */
export async function send(nodes: NodePool, subject: string, outgoing: Outgoing): Promise<void> {
  let mayHaveArrived = false;
  try {
    const { status } = await nodes.ask({
      path: outgoing.path,
      nodeIds: outgoing.nodeIds,
      encode: (nodeId) => outgoing.encode(nodeId),
      decode: (bytes) => ({
        status: statusName(proto.TransactionResponse.decode(bytes).nodeTransactionPrecheckCode),
      }),
      onDoubt: () => (mayHaveArrived = true),
    });
    // After a lost reply any refusal, not just a duplicate, may be the effect of the first copy.
    if (status === "OK" || mayHaveArrived) return;
    throw refusal(subject, { status, transactionId: outgoing.transactionId.toString() });
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    if (!mayHaveArrived)
      throw new NetworkError(`${subject} did not run. ${error.message}`, { cause: error.cause });
  }
}
