import type { PrivateKey } from "@hashgraph/sdk";

export function sign(key: PrivateKey, message: Uint8Array): Uint8Array {
  return key.sign(message);
}
