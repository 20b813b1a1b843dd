import { createPrivateKey, type KeyObject, sign as nativeSign } from "node:crypto";
import type { PrivateKey } from "@hashgraph/sdk";

const nativeKeys = new WeakMap<PrivateKey, KeyObject>();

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
