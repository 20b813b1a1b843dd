import { settingName } from "../../config/layers.js";
import { ConfigurationError } from "../../core/errors.js";
import { findAccount } from "../../mirror/look-ups.js";
import type { Connection } from "../connection.js";

/**
 * Finds the id of the account that has an EVM address, before anybody can pay. Only the mirror can tell: a node answers
 * for a fee, and a payment has to name its payer by id.
 */
export async function accountIdAt(connection: Connection, address: string): Promise<string> {
  const { mirror, network } = connection;
  if (!mirror)
    throw new ConfigurationError(
      `Only a mirror can find the account of ${address}, and ${network.name} has none.`,
      {
        code: "MISSING_VALUE",
        argument: "network.mirrorUrl",
        entityId: address,
        advice: `Give the account's id, such as 0.0.1234, or set ${settingName("network.mirrorUrl")}.`,
      },
    );
  let account = await findAccount(mirror, address);
  // This session may have just created the account.
  if (!account && connection.writes?.hasUnseen && (await connection.currentMirror()))
    account = await findAccount(mirror, address);
  if (account) return account.account;
  throw new ConfigurationError(`No account has the address ${address} on ${network.name}.`, {
    code: "ENTITY_NOT_FOUND",
    entityId: address,
    advice: "Sending HBAR to the address creates one, which the mirror shows a few seconds later.",
  });
}
