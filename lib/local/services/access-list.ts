import { type NestedUint8Array, RLP } from "@ethereumjs/rlp";
import { toHex } from "../protocol/bytes.js";
import type { AccessListItem } from "./execution.js";

type RlpItem = Uint8Array | NestedUint8Array;

const hasBytes = (item: RlpItem | undefined, length: number): boolean =>
  item instanceof Uint8Array && item.length === length;

/** Whether decoded RLP is a list of pairs, each of an address and its storage keys (EIP-2930). */
export function isAccessList(list: RlpItem): list is [Uint8Array, Uint8Array[]][] {
  const isItem = (item: RlpItem): boolean =>
    Array.isArray(item) &&
    item.length === 2 &&
    hasBytes(item[0], 20) &&
    Array.isArray(item[1]) &&
    item[1].every((key) => hasBytes(key, 32));
  return Array.isArray(list) && list.every(isItem);
}

/** Reads an access list from its RLP. An older state file may hold a malformed one, which had no effect. */
export function decodeAccessList(rlp: Uint8Array): AccessListItem[] {
  const list = rlp.length > 0 ? RLP.decode(rlp) : [];
  if (!isAccessList(list)) return [];
  return list.map(([address, keys]) => ({ address: toHex(address), storageKeys: keys.map(toHex) }));
}
