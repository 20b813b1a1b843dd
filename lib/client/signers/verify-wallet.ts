import type { Key, Signer } from "#sdk";
import { ConfigurationError } from "../../core/errors.js";
import { findAccount, type MirrorAccount } from "../../mirror/look-ups.js";
import type { Context, Operator } from "../context.js";
import { foundEntity } from "../../mirror/entities.js";
import { configuredMirror } from "../queries/needed-mirror.js";
import { keyFromMirror } from "../queries/mirror-values.js";
import { refuseOtherLedger } from "./read-signer.js";

/** The account's key. A hollow account has none on the network, and few signers tell theirs. */
export function walletKey(signer: Signer, account: MirrorAccount | undefined): Key | undefined {
  if (account?.key) return keyFromMirror(account.key);
  try {
    return signer.getAccountKey?.();
  } catch {
    return undefined;
  }
}

/** Learns a wallet's address and public key from the mirror, which takes no prompt. */
export async function verifyWallet(context: Context, id: string, signer: Signer): Promise<Operator> {
  const { network, addresses } = context.connection;
  refuseOtherLedger(signer, network.name);
  const mirror = configuredMirror(context, "A session with a wallet");
  await context.connection.currentMirror();
  const account = await findAccount(mirror, id);
  if (!account || account.deleted) {
    const problem = account ? "has been deleted" : "does not exist";
    throw new ConfigurationError(`The wallet's account ${id} ${problem} on ${network.name}.`);
  }
  const { address } = foundEntity(id, account.evm_address);
  addresses.set(id, Promise.resolve(address));
  return { id, address, wallet: { signer, publicKey: walletKey(signer, account) } };
}
