import { PrivateKey } from "#sdk";

export function ed25519Key(seedHex: string): PrivateKey {
  return PrivateKey.fromStringED25519(seedHex);
}

export function sign(key: PrivateKey, message: Uint8Array): Uint8Array {
  return key.sign(message);
}
