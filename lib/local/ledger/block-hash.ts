import { concatBytes, utf8 } from "../protocol/bytes.js";
import { sha384 } from "../protocol/crypto.js";

const HASH_BYTES = 32;
/** Where in a hash the block's number is. Eight bytes hold it, and the eight before them mask it. */
const NUMBER_AT = 24;
const MASK_AT = 16;

const digestOf = (seed: Uint8Array, number: number): Uint8Array =>
  sha384(concatBytes(seed, utf8(String(number)))).subarray(0, HASH_BYTES);

const viewOf = (hash: Uint8Array): DataView => new DataView(hash.buffer, hash.byteOffset, HASH_BYTES);

/** The hash of block 0. It is not zero, because a contract reads a zero hash as "no such block". */
export const genesisHash = (): Uint8Array => digestOf(new Uint8Array(48), 0);

/**
 * Makes a block's hash, from which `numberInHash` reads the number back, so that finding a block by its hash needs no
 * index. The number is masked, since contracts draw lots from a hash's last bytes.
 */
export function blockHashOf(seed: Uint8Array, number: number): Uint8Array {
  const hash = digestOf(seed, number);
  const view = viewOf(hash);
  view.setBigUint64(NUMBER_AT, view.getBigUint64(MASK_AT) ^ BigInt(number));
  return hash;
}

/** Gives the number that a hash of `blockHashOf` holds. For any other 32 bytes the result means nothing. */
export function numberInHash(hash: Uint8Array): number {
  const view = viewOf(hash);
  return Number(view.getBigUint64(NUMBER_AT) ^ view.getBigUint64(MASK_AT));
}
