import { type Signer as Hip338Signer, type Transaction, TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { hasMethod, isObject } from "../../../core/shapes.js";
import { unlessAborted } from "../../../core/signals.js";
import { Connection } from "../../connection.js";
import type { Outgoing, Sent } from "../../signer.js";
import { toSdkTransaction } from "../../submit/prepare.js";
import { isKnownToNode } from "../../transport/node-requests.js";
import { sendToNodes } from "../common/send-to-nodes.js";
import { trackById } from "../common/track-by-id.js";
import { readWalletFailure } from "./wallet-failure.js";

/** The id that a wallet's answer or error names, whichever copy of the SDK made it. */
function idIn(answer: unknown): TransactionId | undefined {
  try {
    return TransactionId.fromString(String(isObject(answer) && answer.transactionId));
  } catch {
    return undefined;
  }
}

/** The same transaction with a wallet's signature, which ties it to one node. */
async function withWalletSignature(
  wallet: Hip338Signer,
  subject: string,
  outgoing: Outgoing,
  transaction: Transaction,
  signal: AbortSignal | undefined,
): Promise<Outgoing> {
  let signed: Transaction;
  try {
    signed = await unlessAborted(wallet.signTransaction(transaction), signal);
  } catch (cause) {
    signal?.throwIfAborted();
    throw readWalletFailure(subject, outgoing.transactionId.toString(), cause).error;
  }
  const [first] = proto.TransactionList.decode(signed.toBytes()).transactionList;
  return {
    ...outgoing,
    transactionId: idIn(signed) ?? outgoing.transactionId,
    nodeIds: signed.nodeAccountIds?.slice(0, 1).map(String),
    encode: () => proto.Transaction.encode(first!).finish(),
  };
}

/**
 * Has a wallet sign and send a transaction, in one prompt that is never repeated. It throws only where the transaction
 * is known not to run.
 */
export async function sendByWallet(
  connection: Connection,
  wallet: Hip338Signer,
  subject: string,
  outgoing: Outgoing,
  signal: AbortSignal | undefined,
): Promise<Sent> {
  const transaction = toSdkTransaction(outgoing, connection.nodes.preferredId);
  // A signer with no provider, such as a bare `Wallet` of the SDK's, can sign but cannot send.
  if (hasMethod(wallet, "getProvider") && "provider" in wallet && !wallet.getProvider())
    return sendToNodes(
      connection,
      subject,
      await withWalletSignature(wallet, subject, outgoing, transaction, signal),
      signal,
    );

  const sentUnder = (transactionId = outgoing.transactionId): Sent =>
    trackById(connection, transactionId, outgoing.validDuration);
  try {
    return sentUnder(idIn(await unlessAborted(wallet.call(transaction), signal)));
  } catch (cause) {
    // The prompt is still open, and its user may yet agree.
    if (signal?.aborted) return sentUnder();
    const transactionId = idIn(cause) ?? outgoing.transactionId;
    const { error, isFinal } = readWalletFailure(subject, transactionId.toString(), cause);
    if (isFinal && !(await isKnownToNode(connection.nodes, transactionId))) throw error;
    return { ...sentUnder(transactionId), sendError: error };
  }
}
