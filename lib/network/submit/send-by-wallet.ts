import { type Signer, Transaction, TransactionId } from "@hashgraph/sdk";
import { proto } from "@hiero-ledger/proto";
import { WalletError } from "../../errors.js";
import { refusal } from "../../text/advice.js";
import { hasMethod, isObject } from "../../values/shapes.js";
import type { Connection } from "../connection.js";
import { accountOf, refuseOtherLedger } from "../wallet/read-signer.js";
import { readWalletFailure } from "../wallet/wallet-failure.js";
import { isKnownToNode } from "./await-receipt.js";
import type { Outgoing } from "./prepare.js";
import { send } from "./send.js";

/** A transaction that is, or may be, with the network. */
export interface Sent {
  transactionId: TransactionId;
  /** What went wrong in the wallet, where that leaves it open whether the transaction was sent. */
  doubt?: Error;
}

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
): Promise<Sent> {
  let signed: Transaction;
  try {
    signed = await signer.signTransaction(transaction);
  } catch (cause) {
    throw readWalletFailure(subject, transactionId.toString(), cause).error;
  }
  const [first] = proto.TransactionList.decode(signed.toBytes()).transactionList;
  const sent = { transactionId: idIn(signed) ?? transactionId };
  const nodeIds = signed.nodeAccountIds?.slice(0, 1).map(String);
  await send(nodes, subject, {
    ...sent,
    path,
    nodeIds,
    encode: () => proto.Transaction.encode(first!).finish(),
  });
  return sent;
}

/**
 * Has a wallet sign and send a transaction, in one prompt that is never repeated. Like `send`, it throws only
 * where the transaction is known not to run.
 */
export async function sendByWallet(
  connection: Connection,
  { id, signer }: { id: string; signer: Signer },
  subject: string,
  outgoing: Outgoing,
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

  refuseOtherLedger(signer, connection.network.name);
  if (accountOf(signer) !== id)
    throw new WalletError(
      `${subject} was not sent: it is for ${id}, and the wallet has changed its account.`,
    );
  if (hasMethod(signer, "getProvider") && "provider" in signer && !signer.getProvider())
    return signThenSend(connection, signer, subject, outgoing, transaction);

  try {
    return { transactionId: idIn(await signer.call(transaction)) ?? outgoing.transactionId };
  } catch (cause) {
    const transactionId = idIn(cause) ?? outgoing.transactionId;
    const { error, isFinal } = readWalletFailure(subject, transactionId.toString(), cause);
    if (isFinal && !(await isKnownToNode(connection, transactionId))) throw error;
    return { transactionId, doubt: error };
  }
}
