import { secp256k1 } from "@noble/curves/secp256k1.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { toHex } from "./bytes.js";
import type { EvmAddress } from "./ids.js";

export {
  createSha256,
  ecdsaPublicKey,
  ed25519PublicKey,
  readCertificate,
  sha384,
  verifyEd25519,
} from "#platform/local/platform/crypto";
export type { Certificate } from "../platform/crypto-types.js";

export const ED25519_PRIVATE_DER_PREFIX = "302e020100300506032b657004220420";
export const ECDSA_PRIVATE_DER_PREFIX = "3030020100300706052b8104000a04220420";

export const keccak256 = (data: Uint8Array): Uint8Array => keccak_256(data);

/**
 * Hedera signs a Keccak-256 digest. Node's crypto can neither compute one nor be given one, so this is never
 * native.
 */
export function verifyEcdsa(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  try {
    return secp256k1.verify(signature, keccak256(message), publicKey, { prehash: false, lowS: false });
  } catch {
    return false;
  }
}

/**
 * Recovers the signer's public key from 64 bytes followed by `v`, which may be 0 or 1, 27 or 28, or in EIP-155's
 * form.
 */
export function recoverEcdsa(digest: Uint8Array, signature: Uint8Array): Uint8Array | undefined {
  const v = BigInt(`0x0${toHex(signature.subarray(64))}`);
  if (v < 35n && ![0n, 1n, 27n, 28n].includes(v)) return undefined;
  try {
    const compact = secp256k1.Signature.fromBytes(signature.subarray(0, 64), "compact");
    return compact
      .addRecoveryBit(Number(v < 27n ? v : (v + 1n) % 2n))
      .recoverPublicKey(digest)
      .toBytes(true);
  } catch {
    return undefined;
  }
}

/** Gives undefined where the bytes are not a point of the curve. */
export function evmAddressOfKey(publicKey: Uint8Array): EvmAddress | undefined {
  try {
    const uncompressed = secp256k1.Point.fromBytes(publicKey).toBytes(false);
    return toHex(keccak256(uncompressed.subarray(1)).subarray(-20));
  } catch {
    return undefined;
  }
}
