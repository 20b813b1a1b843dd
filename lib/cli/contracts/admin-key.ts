import { type PrivateKey, PublicKey } from "@hashgraph/sdk";
import { ArgumentError } from "../../errors.js";
import { PUBLIC_DER, readSigner } from "../../network/keys/read-key.js";
import type { ApiSession } from "../../session/api-session.js";
import { storedKeyOf } from "../accounts/read-flags.js";
import { warn } from "../output/index.js";
import type { Workspace } from "../workspace.js";

const FLAG = "--admin-key";
const RAW_ECDSA_PUBLIC_KEY = /^(?:0x)?(0[23][\da-f]{64})$/i;

/** `null` makes the contract immutable, and `undefined` leaves the choice to the library. */
export type AdminKey = PrivateKey | PublicKey | null | undefined;

async function keyOf(workspace: Workspace, text: string): Promise<PrivateKey | PublicKey> {
  const publicHex = (PUBLIC_DER.exec(text) ?? RAW_ECDSA_PUBLIC_KEY.exec(text))?.[1];
  if (publicHex !== undefined)
    return PUBLIC_DER.test(text) ? PublicKey.fromString(publicHex) : PublicKey.fromStringECDSA(publicHex);
  const stored = storedKeyOf(workspace, text, FLAG);
  if (stored !== undefined) return workspace.keys.load(stored);
  if (/^(?:0x)?[\da-f]{64}$/i.test(text)) {
    throw new ArgumentError(
      `${FLAG} is 64 hex digits, which do not say what kind of key they are. Give it DER-encoded.`,
    );
  }
  return readSigner(text, FLAG);
}

export function publicKeyOf(key: PrivateKey | PublicKey): PublicKey {
  return key instanceof PublicKey ? key : key.publicKey;
}

/** What `--admin-key` means. A private key is used to sign the creation, and is not stored. */
export async function readAdminKey(
  workspace: Workspace,
  session: ApiSession,
  text: string | undefined,
): Promise<AdminKey> {
  if (text === undefined) return undefined;
  if (text === "none") return null;
  const own = session.wallet.account?.publicKey;
  // Without an operator there is no key, and the upload says what is missing.
  if (!own) return undefined;
  const key = text === "operator" ? own : await keyOf(workspace, text.trim());
  const raw = publicKeyOf(key).toStringRaw();
  const isOwn = raw === own.toStringRaw();
  const holder = workspace.accounts.rows().find(({ publicKey }) => publicKey === raw);
  const shared = isOwn ? session.wallet.account.id.toString() : holder?.accountId;
  if (shared !== undefined)
    warn(`With the key of ${shared} as its admin key, the contract can spend all that this account holds.`);
  if (isOwn || !(key instanceof PublicKey)) return key;
  if (holder) return workspace.keys.load(holder.keyRefId);
  throw new ArgumentError(
    `${FLAG} has to sign the contract's creation, and its private key is not stored. Give that, or a stored account.`,
  );
}
