import { AccountInfoQuery, type PrivateKey } from "@hashgraph/sdk";
import { findAccount } from "../mirror/look-ups.js";
import type { Context } from "./context.js";
import { find } from "./find-entity.js";
import type { Party } from "./input/read-party.js";
import { findByQuery } from "./submit/ask-query.js";

/** A receiver's keys, if it holds any and has asked to sign for what it receives. */
export async function receiverSigners(context: Context, receiver: Party): Promise<PrivateKey[]> {
  const [id, signers] = [receiver.id.toString(), receiver.signers()];
  if (signers.length === 0 || id === context.operator?.id) return [];
  const { signsToReceive } = context.connection;
  if (!signsToReceive.has(id)) {
    const found = await find<{ receiver_sig_required?: boolean | null }>(
      context,
      (mirror) => findAccount(mirror, id),
      async () => {
        const info = await findByQuery(
          context,
          `The look-up of ${id}`,
          new AccountInfoQuery({ accountId: id }),
        );
        return info && { receiver_sig_required: info.isReceiverSignatureRequired };
      },
    );
    if (found) signsToReceive.set(id, found.receiver_sig_required ?? false);
  }
  return signsToReceive.get(id) ? signers : [];
}
