import { type Signer, Transaction, TransactionId } from "#sdk";
import { proto } from "@hiero-ledger/proto";
import { WalletError } from "../../core/errors.js";
import { refusal } from "../../core/text/advice.js";
import { hasMethod, isObject } from "../../core/shapes.js";
import type { Connection } from "../connection.js";
import { accountOf, refuseOtherLedger } from "./read-signer.js";
import { readWalletFailure } from "./wallet-failure.js";
import { isKnownToNode } from "../submit/await-receipt.js";
import type { Outgoing } from "../submit/prepare.js";
import { sendByKey, type Sent } from "../submit/send.js";
import { unlessAborted } from "../../core/signals.js";

/** The id that a wallet's answer or error names, whichever copy of the SDK made it. */
function idIn(answer: unknown): TransactionId | undefined {
  try {
    return TransactionId.fromString(String(isObject(answer) && answer.transactionId));
  } catch {
    return undefined;
  }
}

/** A signer with no provider, such as a bare `Wallet` of the SDK's, cannot send. */
async function signThenSend(
  { nodes }: Connection,
  signer: Signer,
  subject: string,
  { path, transactionId }: Outgoing,
  transaction: Transaction,
  signal: AbortSignal | undefined,
): Promise<Sent> {
  let signed: Transaction;
  try {
    signed = await unlessAborted(signer.signTransaction(transaction), signal);
  } catch (cause) {
    signal?.throwIfAborted();
    throw readWalletFailure(subject, transactionId.toString(), cause).error;
  }
  const [first] = proto.TransactionList.decode(signed.toBytes()).transactionList;
  const nodeIds = signed.nodeAccountIds?.slice(0, 1).map(String);
  const encode = (): Uint8Array => proto.Transaction.encode(first!).finish();
  return sendByKey(
    nodes,
    subject,
    { transactionId: idIn(signed) ?? transactionId, path, nodeIds, encode },
    signal,
  );
}

/**
 * Has a wallet sign and send a transaction, in one prompt that is never repeated. Like `sendByKey`, it throws only
 * where the transaction is known not to run.
 */
export async function sendByWallet(
  connection: Connection,
  { id, signer }: { id: string; signer: Signer },
  subject: string,
  outgoing: Outgoing,
  signal: AbortSignal | undefined,
): Promise<Sent> {
  // An earlier transaction's receipt must not pass for this one's. Asking also finds a node that is up,
  // which matters because a wallet signs one node's body.
  if (await isKnownToNode(connection, outgoing.transactionId)) {
    throw refusal(subject, {
      status: "DUPLICATE_TRANSACTION",
      transactionId: outgoing.transactionId.toString(),
    });
  }
  const body = proto.Transaction.decode(
    outgoing.encode(outgoing.nodeIds?.[0] ?? connection.nodes.preferredId),
  );
  const transaction = Transaction.fromBytes(
    proto.TransactionList.encode({ transactionList: [body] }).finish(),
  );

  signal?.throwIfAborted();
  refuseOtherLedger(signer, connection.network.name);
  if (accountOf(signer) !== id)
    throw new WalletError(
      `${subject} was not sent: it is for ${id}, and the wallet has changed its account.`,
    );
  if (hasMethod(signer, "getProvider") && "provider" in signer && !signer.getProvider())
    return signThenSend(connection, signer, subject, outgoing, transaction, signal);

  try {
    return {
      transactionId: idIn(await unlessAborted(signer.call(transaction), signal)) ?? outgoing.transactionId,
    };
  } catch (cause) {
    // The prompt is still open, and its user may yet agree.
    if (signal?.aborted) return { transactionId: outgoing.transactionId };
    const transactionId = idIn(cause) ?? outgoing.transactionId;
    const { error, isFinal } = readWalletFailure(subject, transactionId.toString(), cause);
    if (isFinal && !(await isKnownToNode(connection, transactionId))) throw error;
    return { transactionId, doubt: error };
  }
}
