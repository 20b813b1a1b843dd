import { type PrivateKey, PublicKey } from "#sdk";
import { ArgumentError } from "../../core/errors.js";
import { PUBLIC_DER, readSigner } from "../../sdk/values/read-key.js";
import type { ApiSession } from "../../session/api-session.js";
import { storedKeyOf } from "../accounts/read-flags.js";
import { warn } from "../terminal/index.js";
import type { Workspace } from "../workspace/workspace.js";

const FLAG = "--admin-key";
const RAW_ECDSA_PUBLIC_KEY = /^(?:0x)?(0[23][\da-f]{64})$/i;

/** `null` makes the contract immutable, and `undefined` leaves the choice to the library. */
type AdminKey = PrivateKey | PublicKey | null | undefined;

/** Reads the flag's text as a key, or gives the reference of the stored key that it names. */
function readKeyText(workspace: Workspace, text: string): PrivateKey | PublicKey | string {
  const [der, raw] = [PUBLIC_DER.exec(text)?.[1], RAW_ECDSA_PUBLIC_KEY.exec(text)?.[1]];
  if (der !== undefined) return PublicKey.fromString(der);
  if (raw !== undefined) return PublicKey.fromStringECDSA(raw);
  const stored = storedKeyOf(workspace, text, FLAG);
  if (stored !== undefined) return stored;
  if (/^(?:0x)?[\da-f]{64}$/i.test(text)) {
    throw new ArgumentError(
      `${FLAG} is 64 hex digits, which do not say what kind of key they are. Give it DER-encoded.`,
      { code: "INVALID_KEY", argument: FLAG },
    );
  }
  return readSigner(text, FLAG);
}

function publicKeyOf(key: PrivateKey | PublicKey): PublicKey {
  return key instanceof PublicKey ? key : key.publicKey;
}

/** Identifies the key that the flag names, for the command's intent. It holds no secret, and needs no passphrase. */
export function adminKeyIntent(workspace: Workspace, text: string | undefined): string | undefined {
  if (text === undefined || text === "none" || text === "operator") return text;
  const key = readKeyText(workspace, text.trim());
  return typeof key === "string" ? key : publicKeyOf(key).toStringRaw();
}

/** Reads `--admin-key`. A private key is used to sign the creation, and is not stored. */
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
  const named = text === "operator" ? own : readKeyText(workspace, text.trim());
  const key = typeof named === "string" ? await workspace.keys.load(named) : named;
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
    { code: "MISSING_KEY", argument: FLAG },
  );
}
