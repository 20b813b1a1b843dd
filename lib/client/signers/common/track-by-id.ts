import type { TransactionId } from "#sdk";
import { Connection } from "../../connection.js";
import { awaitReceipt } from "../../queries/await-receipt.js";
import { hasExpired } from "../../queries/has-expired.js";
import type { Sent } from "../../signer.js";

/**
 * Follows a transaction that has a Hedera id, on the nodes and on the mirror. `resend` hands the same transaction
 * to another node. A signer leaves it out where that would take a new signature from a person.
 */
export function trackById(
  connection: Connection,
  transactionId: TransactionId,
  validDuration: number,
  resend?: (signal: AbortSignal | undefined) => Promise<unknown>,
): Sent {
  return {
    reference: transactionId.toString(),
    async awaitOutcome(signal) {
      const receipt = await awaitReceipt(connection, transactionId, { signal, resend });
      return receipt && { transactionId, receipt, status: receipt.status.toString() };
    },
    hasExpired: () => hasExpired(connection, transactionId, validDuration),
  };
}
