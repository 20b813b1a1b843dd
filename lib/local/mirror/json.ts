// How the mirror node writes the values that many of its routes share.
import { proto } from "#proto";
import { HBAR } from "../ledger/token-rows.js";
import { toHex } from "../protocol/bytes.js";
import { type EntityNumber, formatEntity } from "../protocol/ids.js";
import { isEmptyKey, type Key } from "../protocol/keys.js";

export function hexJson(bytes: Uint8Array): string {
  return `0x${toHex(bytes)}`;
}

/** A value without leading zeros, as a 32-byte word. */
export function wordJson(value: Uint8Array): string {
  return `0x${toHex(value).padStart(64, "0")}`;
}

export function entityJson(number: EntityNumber | undefined): string | null {
  return number === undefined ? null : formatEntity(number);
}

/** A token's id, or null for HBAR. */
export function currencyJson(token: EntityNumber): string | null {
  return token === HBAR ? null : formatEntity(token);
}

export function keyJson(key: Key | undefined): { _type: string; key: string } | null {
  if (!key || isEmptyKey(key)) return null;
  if (key.ed25519) return { _type: "ED25519", key: toHex(key.ed25519) };
  if (key.ECDSASecp256k1) return { _type: "ECDSA_SECP256K1", key: toHex(key.ECDSASecp256k1) };
  return { _type: "ProtobufEncoded", key: toHex(proto.Key.encode(key).finish()) };
}

const BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

export function aliasFromJson(text: string): string {
  const bits = [...text].map((letter) => BASE_32.indexOf(letter).toString(2).padStart(5, "0")).join("");
  return toHex(Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => parseInt(byte, 2)));
}

/** RFC 4648 base 32, without padding. */
export function aliasJson(hex: string | undefined): string | null {
  if (hex === undefined) return null;
  const bits = BigInt(`0x${hex}`)
    .toString(2)
    .padStart(hex.length * 4, "0");
  return bits.replace(/.{1,5}/g, (group) => BASE_32.charAt(parseInt(group.padEnd(5, "0"), 2)));
}
