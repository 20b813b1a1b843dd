import type { PrivateKey } from "@hashgraph/sdk";
import { findAccount, unlessUnavailable } from "../mirror/look-ups.js";
import type { Context } from "./context.js";
import type { Party } from "./input/read-party.js";

/**
 * A receiver's keys, if it holds any and may have asked to sign for what it receives. Anyone with its key can
 * change that, so the mirror is asked each time. Where the mirror cannot tell, it signs: a missing signature fails
 * the transaction for a fee, and a needless one costs less than a query would.
 */
export async function receiverSigners(context: Context, receiver: Party): Promise<PrivateKey[]> {
  const [id, signers] = [receiver.id.toString(), receiver.signers()];
  if (signers.length === 0 || id === context.operator?.id) return [];
  const { mirror, madeToSign } = context.connection;
  const account = mirror && (await unlessUnavailable(findAccount(mirror, id)));
  if (account?.receiver_sig_required) madeToSign.delete(id);
  return !account || account.receiver_sig_required || madeToSign.has(id) ? signers : [];
}
