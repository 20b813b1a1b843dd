// The free requests that every write makes of a consensus node: handing it a transaction, and asking for the receipt.
import { TransactionId, TransactionReceipt } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { unlessUnavailable } from "../../mirror/look-ups.js";
import { withAnyStatus } from "../../sdk/internals.js";
import { protoTransactionId } from "../../sdk/proto-ids.js";
import { statusName } from "../../sdk/status.js";
import { NodePool, type NodeRequest } from "./node-pool.js";

/** A node's answer to a receipt query. `OK` with no receipt means that the transaction awaits consensus. */
export interface ReceiptAnswer {
  status: string;
  receipt?: TransactionReceipt;
}

/** Hands a transaction to a node, and gives the status of the node's precheck. */
export async function offerTransaction(
  nodes: NodePool,
  request: Omit<NodeRequest<{ status: string }>, "decode">,
): Promise<string> {
  const decode = (bytes: Uint8Array): { status: string } => ({
    status: statusName(proto.TransactionResponse.decode(bytes).nodeTransactionPrecheckCode),
  });
  return (await nodes.ask({ decode, ...request })).status;
}

export function toReceipt(answer: proto.ITransactionGetReceiptResponse): TransactionReceipt {
  const bytes = proto.TransactionGetReceiptResponse.encode(answer).finish();
  return withAnyStatus(() => TransactionReceipt.fromBytes(bytes));
}

function readReceiptAnswer(bytes: Uint8Array): ReceiptAnswer {
  const answer = proto.Response.decode(bytes).transactionGetReceipt;
  if (!answer) throw new Error("an answer that is not a receipt");
  const status = statusName(answer.header?.nodeTransactionPrecheckCode);
  const { OK, UNKNOWN } = proto.ResponseCodeEnum;
  const outcome = answer.receipt?.status ?? UNKNOWN;
  if (status !== "OK" || outcome === UNKNOWN || outcome === OK) return { status };
  return { status, receipt: toReceipt(answer) };
}

/** Asks for a receipt once, without waiting for consensus. It gives nothing where no node answers. */
export function askForReceipt(
  nodes: NodePool,
  transactionId: TransactionId,
): Promise<ReceiptAnswer | undefined> {
  const request = proto.Query.encode({
    transactionGetReceipt: { header: {}, transactionID: protoTransactionId(transactionId) },
  }).finish();
  return unlessUnavailable(
    nodes.ask({
      path: "/proto.CryptoService/getTransactionReceipts",
      encode: () => request,
      decode: readReceiptAnswer,
      singleRound: true,
    }),
  );
}

/** Whether a node has the transaction right now, with or without an outcome. */
export async function isKnownToNode(nodes: NodePool, transactionId: TransactionId): Promise<boolean> {
  return (await askForReceipt(nodes, transactionId))?.status === "OK";
}

/** Whether a node says that it has no such transaction. Silence does not count. */
export async function isUnknownToNode(nodes: NodePool, transactionId: string): Promise<boolean> {
  return (
    (await askForReceipt(nodes, TransactionId.fromString(transactionId)))?.status === "RECEIPT_NOT_FOUND"
  );
}
