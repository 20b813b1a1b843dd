import { PrivateKey } from "#sdk";
import { createPrivateKey, createPublicKey, type KeyObject, sign as nativeSign } from "node:crypto";

const ED25519_DER_PREFIX = "302e020100300506032b657004220420";

const base64url = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64url");

/**
 * The key that signed last, as OpenSSL holds it. One key usually signs again and again, and reading it costs as much
 * as a signature.
 */
let lastSigner: { key: PrivateKey; native: KeyObject } | undefined;

/** OpenSSL reads a JWK ten times faster than DER. */
function nativeKeyOf(key: PrivateKey): KeyObject {
  const [d, x] = [base64url(key.toBytesRaw()), base64url(key.publicKey.toBytesRaw())];
  return createPrivateKey({ key: { kty: "OKP", crv: "Ed25519", d, x }, format: "jwk" });
}

/** Given the public half as well, the SDK does not derive it in JavaScript, which is slow in a new process. */
export function ed25519Key(seedHex: string): PrivateKey {
  const der = Buffer.from(ED25519_DER_PREFIX + seedHex, "hex");
  const native = createPrivateKey({ key: der, format: "der", type: "pkcs8" });
  const publicDer = createPublicKey(native).export({ format: "der", type: "spki" });
  return PrivateKey.fromBytesED25519(Uint8Array.of(...der.subarray(-32), ...publicDer.subarray(-32)));
}

/** Signs with OpenSSL, which is some hundred times faster than the SDK's JavaScript. */
export function sign(key: PrivateKey, message: Uint8Array): Uint8Array {
  // Hedera's ECDSA signs a Keccak-256 digest, which node:crypto neither makes nor accepts ready-made.
  if (key.type !== "ED25519") return key.sign(message);
  if (lastSigner?.key !== key) lastSigner = { key, native: nativeKeyOf(key) };
  return nativeSign(null, message, lastSigner.native);
}
