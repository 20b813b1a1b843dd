import type { TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { NetworkError } from "../../core/errors.js";
import { unlessUnavailable } from "../../mirror/look-ups.js";
import { refusal } from "../../core/text/advice.js";
import type { NodePool, NodeRequest } from "../transport/node-pool.js";
import { statusName } from "../../sdk/status.js";
import type { Outgoing } from "./prepare.js";

/** A transaction that is, or may be, with the network. */
export interface Sent {
  transactionId: TransactionId;
  /** What went wrong in the wallet, where that leaves it open whether the transaction was sent. */
  doubt?: Error;
  /** Absent where only the wallet could sign it again. */
  resend?(this: void, signal?: AbortSignal): Promise<unknown>;
}

/** A node's precheck status for a transaction. */
export async function offer(
  nodes: NodePool,
  request: Omit<NodeRequest<{ status: string }>, "decode">,
): Promise<string> {
  const decode = (bytes: Uint8Array): { status: string } => ({
    status: statusName(proto.TransactionResponse.decode(bytes).nodeTransactionPrecheckCode),
  });
  return (await nodes.ask({ decode, ...request })).status;
}

/**
 * Hands a transaction to a node. It throws only where the transaction is known not to run; where it
 * returns, the receipt decides. Every attempt has the same id, and Hedera runs an id once.
 */
export async function sendByKey(
  nodes: NodePool,
  subject: string,
  outgoing: Outgoing,
  signal: AbortSignal | undefined,
): Promise<Sent> {
  const { transactionId, path, nodeIds } = outgoing;
  let lastNode = "";
  const request = { path, nodeIds, encode: (nodeId: string) => outgoing.encode((lastNode = nodeId)) };
  let mayHaveArrived = false;
  try {
    const status = await offer(nodes, { signal, onUnanswered: () => (mayHaveArrived = true), ...request });
    if (status !== "OK") throw refusal(subject, { status, transactionId: transactionId.toString() });
  } catch (error) {
    // After a lost reply any refusal, not just a duplicate, may be the effect of the first copy.
    if (!mayHaveArrived) {
      if (!(error instanceof NetworkError)) throw error;
      throw new NetworkError(`${subject} did not run. ${error.message}`, { cause: error.cause });
    }
  }
  return {
    transactionId,
    resend(signal) {
      nodes.passOver(lastNode);
      return unlessUnavailable(offer(nodes, { ...request, signal, singleRound: true }));
    },
  };
}
