import { AccountId, type PrivateKey, PublicKey } from "#sdk";
import { hasMethod, isObject, ownText } from "../../core/shapes.js";
import { holdsKey, PUBLIC_DER, readSigner } from "./read-key.js";
import { isPrivateKey } from "./read-private-key.js";
import { readAccountId } from "./read-id.js";
import { type EntityLike } from "../../core/reference.js";
import type { Reader } from "../../core/options.js";

/** Names the method by which a Live account or contract gives the private keys that sign for it. */
export const SIGNERS: unique symbol = Symbol.for("hedera-tendril.signers");

/** An account, or the EVM address or public key of one that a transfer is to create. */
export type RecipientLike = EntityLike | PublicKey;

/** An account that an operation names. */
export interface Party {
  id: AccountId;
  /** Gives the private keys that the account's object holds now, if any. Call it only if the account has to sign. */
  signers(): PrivateKey[];
}

export const readParty: Reader<Party> = (value, label) => ({
  id: readAccountId(value, label),
  signers() {
    if (isObject(value) && SIGNERS in value) return (value as { [SIGNERS](): PrivateKey[] })[SIGNERS]();
    return holdsKey(value) && value.privateKey !== undefined ? [readSigner(value, label)] : [];
  },
});

export const readRecipient: Reader<Party> = (value, label) => {
  const key = isObject(value) ? (value.aliasKey ?? value) : value;
  const text = hasMethod(key, "toStringDer") && !isPrivateKey(key) ? ownText(key) : key;
  const der = typeof text === "string" ? PUBLIC_DER.exec(text.trim())?.[1] : undefined;
  return der ? bareParty(PublicKey.fromString(der).toAccountId(0, 0)) : readParty(value, label);
};

/** Makes a `Party` that has no private keys. */
export function bareParty(id: AccountId | string): Party {
  return { id: typeof id === "string" ? AccountId.fromString(id) : id, signers: () => [] };
}
