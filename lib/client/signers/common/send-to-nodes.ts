import { NetworkError } from "../../../core/errors.js";
import { refusal } from "../../../core/status-advice.js";
import { unlessUnavailable } from "../../../mirror/look-ups.js";
import { Connection } from "../../connection.js";
import type { Outgoing, Sent } from "../../signer.js";
import { offerTransaction } from "../../transport/node-requests.js";
import { trackById } from "./track-by-id.js";

/**
 * Hands a signed transaction to a consensus node. It throws only where the transaction is known not to run. Every
 * attempt has the same id, and Hedera runs an id once.
 */
export async function sendToNodes(
  connection: Connection,
  subject: string,
  outgoing: Outgoing,
  signal: AbortSignal | undefined,
): Promise<Sent> {
  const { nodes } = connection;
  const { transactionId, path, nodeIds, validDuration } = outgoing;
  let lastNode = "";
  const request = { path, nodeIds, encode: (nodeId: string) => outgoing.encode((lastNode = nodeId)) };
  let mayHaveArrived = false;
  try {
    const status = await offerTransaction(nodes, {
      signal,
      onUnanswered: () => (mayHaveArrived = true),
      ...request,
    });
    if (status !== "OK") throw refusal(subject, { status, transactionId: transactionId.toString() });
  } catch (error) {
    // After a lost reply, any refusal may be the effect of the first copy, and not only DUPLICATE_TRANSACTION.
    if (!mayHaveArrived) {
      if (!(error instanceof NetworkError)) throw error;
      const { code, cause } = error;
      throw new NetworkError(`${subject} did not run. ${error.message}`, { code, subject, cause });
    }
  }
  return trackById(connection, transactionId, validDuration, (signal) => {
    nodes.passOver(lastNode);
    return unlessUnavailable(offerTransaction(nodes, { ...request, signal, singleRound: true }));
  });
}
