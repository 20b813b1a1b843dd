import { hexToBytes } from "@noble/hashes/utils.js";

export { fromBase64, toBase64 } from "#platform/local/platform/base64";
export { concatBytes, bytesToHex as toHex, utf8ToBytes as utf8 } from "@noble/hashes/utils.js";

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Reads hex with or without `0x`, and throws on anything else. */
export function fromHex(text: string): Uint8Array {
  return hexToBytes(text.replace(/^0x/, ""));
}

export function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
