// Signs messages and sends them to a network's gRPC-web port.
import { once } from "node:events";
import { request } from "node:http";
import { proto } from "#proto";
import type { LocalNetwork } from "hedera-tendril/local";
import { fromNow, HBAR, type Message, NODE, OWNER, PAYER, seconds, type Signer } from "./bodies.js";

export const statusName = (code?: number | null) => proto.ResponseCodeEnum[code ?? 0];

let nanos = 0;

export const newTransactionId = (payer: Message = PAYER, startsIn = -1) => ({
  accountID: payer,
  transactionValidStart: { ...fromNow(startsIn), nanos: ++nanos },
});

/**
 * Completes a body and signs it. Beside the body's own fields, `payer` and `signers` say who pays and who signs,
 * and `sigPairs` may change the signatures afterwards.
 */
export function signed({
  payer,
  signers = [OWNER],
  sigPairs = (pairs: Message) => pairs,
  ...fields
}: Message) {
  const body = {
    transactionID: newTransactionId(payer),
    nodeAccountID: NODE,
    transactionFee: 100 * HBAR,
    transactionValidDuration: seconds(120),
    ...fields,
  };
  const bodyBytes = proto.TransactionBody.encode(body).finish();
  const sigPair = sigPairs(signers.map((signer: Signer) => signer.sign(bodyBytes)));
  const signedTransactionBytes = proto.SignedTransaction.encode({ bodyBytes, sigMap: { sigPair } }).finish();
  return { id: body.transactionID, transaction: { signedTransactionBytes } };
}

/** The response's message, or else the text of the gRPC failure. */
export async function call(network: LocalNetwork, method: string, message: Uint8Array) {
  const body = Buffer.concat([Buffer.alloc(5), message]);
  body.writeUInt32BE(message.length, 1);
  const url = `http://${network.endpoints.grpcWeb}/proto.CryptoService/${method}`;
  // The tables send thousands of requests, and `fetch` takes longer over each.
  const [response] = await once(request(url, { method: "POST" }).end(body), "response");
  const frames = Buffer.concat(await response.toArray());
  return (
    (response.headers["grpc-message"] as string | undefined) ?? frames.subarray(5, 5 + frames.readUInt32BE(1))
  );
}

async function callForMessage(network: LocalNetwork, method: string, message: Uint8Array) {
  const response = await call(network, method, message);
  if (typeof response === "string") throw new Error(`${method} failed in gRPC: ${response}`);
  return response;
}

/** The status of the precheck. The message decides what a node does, so one method carries every kind. */
export async function submit(network: LocalNetwork, transaction: Message) {
  const message =
    transaction instanceof Uint8Array ? transaction : proto.Transaction.encode(transaction).finish();
  const response = proto.TransactionResponse.decode(await callForMessage(network, "cryptoTransfer", message));
  return statusName(response.nodeTransactionPrecheckCode);
}

/** The one field of the response that is set, whichever the query is. */
export async function ask(network: LocalNetwork, query: Message): Promise<Message> {
  const message = proto.Query.encode(query).finish();
  const response = proto.Response.decode(await callForMessage(network, "getAccountInfo", message));
  return response[response.response!];
}

export const askForReceipt = (network: LocalNetwork, transactionID: Message) =>
  ask(network, { transactionGetReceipt: { transactionID, includeChildReceipts: true } });
