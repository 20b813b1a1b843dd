// The one place outside transport/ that needs Node. A browser build would replace this file.
import {
  createECDH,
  createHash,
  createPrivateKey,
  createPublicKey,
  type KeyObject,
  verify,
  X509Certificate,
} from "node:crypto";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { toHex } from "./bytes.js";
import type { EvmAddress } from "./ids.js";

export const ED25519_PRIVATE_DER_PREFIX = "302e020100300506032b657004220420";
export const ECDSA_PRIVATE_DER_PREFIX = "3030020100300706052b8104000a04220420";

export const keccak256 = (data: Uint8Array): Uint8Array => keccak_256(data);
export const sha384 = (data: Uint8Array): Uint8Array => createHash("sha384").update(data).digest();

/** Importing a key costs over half as much as verifying with it, and most transactions come from a few keys. */
const importedKeys = new Map<string, KeyObject>();
const MOST_IMPORTED_KEYS = 1000;

function importEd25519(publicKey: Uint8Array): KeyObject {
  const x = Buffer.from(publicKey).toString("base64url");
  let key = importedKeys.get(x);
  if (!key) {
    key = createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
    if (importedKeys.size === MOST_IMPORTED_KEYS) importedKeys.clear();
    importedKeys.set(x, key);
  }
  return key;
}

export function verifyEd25519(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  try {
    return verify(null, message, importEd25519(publicKey), signature);
  } catch {
    return false;
  }
}

/** Hedera signs a Keccak-256 digest, which node:crypto can neither compute nor be given ready-made. */
export function verifyEcdsa(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  try {
    return secp256k1.verify(signature, keccak256(message), publicKey, { prehash: false, lowS: false });
  } catch {
    return false;
  }
}

/** The public key behind a signature of 64 bytes and a recovery value, in any of Ethereum's spellings of that value. */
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

export function ed25519PublicKey(privateKey: Uint8Array): Uint8Array {
  const key = Buffer.from(ED25519_PRIVATE_DER_PREFIX + toHex(privateKey), "hex");
  const publicKey = createPublicKey(createPrivateKey({ key, format: "der", type: "pkcs8" }));
  return publicKey.export({ format: "der", type: "spki" }).subarray(-32);
}

export function ecdsaPublicKey(privateKey: Uint8Array): Uint8Array {
  const curve = createECDH("secp256k1");
  curve.setPrivateKey(privateKey);
  return curve.getPublicKey(null, "compressed");
}

export interface Certificate {
  /** As a DER SubjectPublicKeyInfo. */
  publicKey: Uint8Array;
  validFromMs: number;
  validToMs: number;
}

/** Undefined where the bytes are not an X.509 certificate in DER. */
export function readCertificate(der: Uint8Array): Certificate | undefined {
  try {
    const { raw, publicKey, validFrom, validTo } = new X509Certificate(der);
    // Node reads PEM too, which Hedera does not.
    if (!raw.equals(der.subarray(0, raw.length))) return undefined;
    return {
      publicKey: publicKey.export({ format: "der", type: "spki" }),
      validFromMs: Date.parse(validFrom),
      validToMs: Date.parse(validTo),
    };
  } catch {
    return undefined;
  }
}

/** Undefined where the bytes are not a point of the curve. */
export function evmAddressOfKey(publicKey: Uint8Array): EvmAddress | undefined {
  try {
    const uncompressed = secp256k1.Point.fromBytes(publicKey).toBytes(false);
    return toHex(keccak256(uncompressed.subarray(1)).subarray(-20));
  } catch {
    return undefined;
  }
}
