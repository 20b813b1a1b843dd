// Node's native crypto, which checks a signature many times faster than JavaScript does.
import {
  createECDH,
  createHash,
  createPrivateKey,
  createPublicKey,
  type KeyObject,
  verify,
  X509Certificate,
} from "node:crypto";
import type { Certificate, Hasher } from "./crypto-types.js";

/** What PKCS #8 puts before the 32 bytes of an Ed25519 private key. */
const PKCS8_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");

export const sha384 = (data: Uint8Array): Uint8Array => createHash("sha384").update(data).digest();

export function createSha256(): Hasher {
  const hash = createHash("sha256");
  return { update: (part) => void hash.update(part), digestHex: () => hash.digest("hex") };
}

/** Importing a key costs over half as much as verifying with it, and most transactions come from a few keys. */
const importedKeys = new Map<string, KeyObject>();
const MAX_IMPORTED_KEYS = 1000;

function importEd25519(publicKey: Uint8Array): KeyObject {
  const x = Buffer.from(publicKey).toString("base64url");
  let key = importedKeys.get(x);
  if (!key) {
    key = createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
    if (importedKeys.size === MAX_IMPORTED_KEYS) importedKeys.clear();
    importedKeys.set(x, key);
  }
  return key;
}

/** Gives false for a malformed key or signature too. */
export function verifyEd25519(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  try {
    return verify(null, message, importEd25519(publicKey), signature);
  } catch {
    return false;
  }
}

export function ed25519PublicKey(privateKey: Uint8Array): Uint8Array {
  const key = Buffer.concat([PKCS8_PREFIX, privateKey]);
  const publicKey = createPublicKey(createPrivateKey({ key, format: "der", type: "pkcs8" }));
  return publicKey.export({ format: "der", type: "spki" }).subarray(-32);
}

/** Gives the key in its compressed form, of 33 bytes. */
export function ecdsaPublicKey(privateKey: Uint8Array): Uint8Array {
  const curve = createECDH("secp256k1");
  curve.setPrivateKey(privateKey);
  return curve.getPublicKey(null, "compressed");
}

/** Gives undefined where the bytes are not an X.509 certificate in DER. */
export function readCertificate(der: Uint8Array): Certificate | undefined {
  try {
    const { raw, publicKey, validFrom, validTo } = new X509Certificate(der);
    // Node.js reads PEM too, which Hedera does not.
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
