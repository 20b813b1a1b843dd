import type { PrivateKey } from "#sdk";
import { findAccount } from "../../mirror/look-ups.js";
import type { Context } from "../../client/context.js";
import type { Party } from "../../sdk/values/read-party.js";

const MIRROR_TIMEOUT_MS = 500;

/**
 * Gives the receiver's private keys if it may have to sign for what it receives (`receiverSignatureRequired`).
 *
 * Anyone with the account's key can change that setting, so the mirror is asked each time. If the mirror does not
 * answer quickly, the receiver signs anyway: a missing signature fails the transaction for a fee, and a needless one
 * costs less than a query would.
 */
export async function receiverSigners(context: Context, receiver: Party): Promise<PrivateKey[]> {
  const [id, signers] = [receiver.id.toString(), receiver.signers()];
  if (signers.length === 0 || id === context.operator?.id) return [];
  const { connection } = context;
  if (!connection.mirror || connection.signingReceivers.has(id)) return signers;
  const mirror = connection.mirror.until(AbortSignal.timeout(MIRROR_TIMEOUT_MS));
  const account = await connection.askOnce(`account ${id}`, () =>
    findAccount(mirror, id).catch(() => undefined),
  );
  return !account || account.receiver_sig_required ? signers : [];
}
