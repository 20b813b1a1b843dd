import type { PrivateKey } from "#sdk";
import { ConfigurationError } from "../../core/errors.js";
import { findAccount, unlessDown } from "../../mirror/look-ups.js";
import { type Context, operatorOf } from "../context.js";
import { walletKey } from "./verify-wallet.js";
import type { GivenKey } from "../../sdk/values/read-key.js";

/** The key of the session's account, which entities get by default. */
export interface OwnKey {
  /** Its private half, unless a wallet holds that. */
  signers: PrivateKey[];
  /** Throws where the key cannot be known. */
  get(): GivenKey;
}

export async function ownKeyOf(context: Context, subject: string): Promise<OwnKey> {
  const { id, key, wallet } = operatorOf(context, subject);
  if (key) return { signers: [key], get: () => ({ key: key.publicKey, signer: key }) };

  // The wallet may have changed the account's key, or given it its first, since the session opened.
  const mirror = await context.connection.currentMirror();
  const account = mirror && (await unlessDown(findAccount(mirror, id)));
  if (account) wallet.publicKey = walletKey(wallet.signer, account);
  return {
    signers: [],
    get() {
      if (wallet.publicKey) return { key: wallet.publicKey };
      throw new ConfigurationError(
        `${subject} needs the public key of ${id}, which has none until it has paid for a transaction.\n` +
          "  Name the keys to use, or send any other transaction first.",
      );
    },
  };
}

export function orOwnKey<Other>(given: Other | true, own: OwnKey): Other | GivenKey {
  return given === true ? own.get() : given;
}
