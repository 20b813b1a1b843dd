import { PrivateKey } from "#sdk";
import type { GivenKey } from "../../sdk/values/read-key.js";
import { KeyType } from "../../sdk/values/read-private-key.js";

export function generateKey(type: KeyType | undefined): GivenKey {
  const signer = type === KeyType.ECDSA ? PrivateKey.generateECDSA() : PrivateKey.generateED25519();
  return { key: signer.publicKey, signer };
}
