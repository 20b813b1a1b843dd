import { createPrivateKey, createPublicKey, type KeyObject, sign as nativeSign } from "node:crypto";
import { PrivateKey } from "#sdk";

const ED25519_DER_PREFIX = "302e020100300506032b657004220420";

const nativeKeys = new WeakMap<PrivateKey, KeyObject>();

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
  let native = nativeKeys.get(key);
  if (!native) {
    native = createPrivateKey({ key: Buffer.from(key.toBytesDer()), format: "der", type: "pkcs8" });
    nativeKeys.set(key, native);
  }
  return nativeSign(null, message, native);
}
