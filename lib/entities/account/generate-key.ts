import { PrivateKey } from "@hashgraph/sdk";
import type { GivenKey } from "../../network/keys/read-key.js";
import { KeyType } from "../../network/keys/read-private-key.js";

export function generateKey(type: KeyType | undefined): GivenKey {
  const signer = type === KeyType.ECDSA ? PrivateKey.generateECDSA() : PrivateKey.generateED25519();
  return { key: signer.publicKey, signer };
}
