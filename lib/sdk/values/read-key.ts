import { type ContractId, type Key, type PrivateKey, PublicKey } from "#sdk";
import { hasMethod, isObject } from "../../core/shapes.js";
import { argumentError, type Reader } from "../../core/options.js";
import { isSdkKey } from "../internals.js";
import { isPrivateKey, type PrivateKeyLike, readKeyCandidates } from "./read-private-key.js";

/** Something that can sign: a private key, or an account object that holds its private key. */
export type SignerLike = PrivateKeyLike | { readonly privateKey: PrivateKeyLike };

/**
 * A key to put on an entity: any of the SDK's keys, a DER-encoded key, a Live account or a Live contract. If it holds a
 * private key, that key also signs where Hedera needs its signature.
 */
export type KeyLike =
  Key | SignerLike | { readonly publicKey: Key | undefined } | { readonly id: ContractId };

/** A key to put on an entity, with its private key if the caller gave that. */
export interface GivenKey {
  key: Key;
  signer?: PrivateKey;
}

export const PUBLIC_DER =
  /^(?:0x)?((?:302a300506032b6570032100|302d300706052b8104000a0322000[23])[\da-f]{64})$/i;

export function holdsKey(value: unknown): value is { privateKey: unknown } {
  return isObject(value) && "privateKey" in value;
}

export const readSigner: Reader<PrivateKey> = (value, label) => {
  const [key, otherReading] = readKeyCandidates(holdsKey(value) ? value.privateKey : value, label);
  if (key && !otherReading) return key;
  throw argumentError("INVALID_KEY", label, "is 64 hex digits, which do not say what kind of key they are.", {
    advice: "Give it DER-encoded, or through PrivateKey.fromStringED25519 or PrivateKey.fromStringECDSA.",
  });
};

export const readKey: Reader<GivenKey> = (value, label) => {
  const publicDer = typeof value === "string" ? PUBLIC_DER.exec(value.trim())?.[1] : undefined;
  if (publicDer !== undefined) return { key: PublicKey.fromString(publicDer) };
  if (typeof value === "string" || isPrivateKey(value) || holdsKey(value)) {
    const signer = readSigner(value, label);
    return { key: signer.publicKey, signer };
  }
  const held = hasMethod(value, "getSolidityAddress") ? [value.publicKey, value.id] : [];
  const key = [value, ...held].find(isSdkKey);
  if (key) return { key };
  const expected = "a key, an account whose key is known, or a Live contract";
  throw argumentError("INVALID_KEY", label, `must be ${expected}.`, { expected });
};

/** Reads a key as `readKey` does, and also takes `true`, which stands for the session's key. */
export const readRoleKey: Reader<GivenKey | true> = (value, label) => value === true || readKey(value, label);

/** Gives the private keys that came with `keys`. */
export function signersOf(...keys: (GivenKey | null | undefined)[]): PrivateKey[] {
  return keys.flatMap((given) => given?.signer ?? []);
}
