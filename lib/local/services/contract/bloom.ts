import { fromHex } from "../../protocol/bytes.js";
import { keccak256 } from "../../protocol/crypto.js";
import type { EvmLog } from "../execution.js";

const BLOOM_BYTES = 256;

/**
 * Builds Ethereum's bloom filter, which sets three of 2,048 bits for each address and topic. The bits of
 * `earlier` are kept.
 */
export function bloomOf(logs: readonly EvmLog[], earlier?: Uint8Array): Uint8Array {
  const bloom = earlier?.slice() ?? new Uint8Array(BLOOM_BYTES);
  for (const entry of logs.flatMap(({ address, topics }) => [fromHex(address), ...topics])) {
    const hash = keccak256(entry);
    const words = new DataView(hash.buffer, hash.byteOffset);
    for (const offset of [0, 2, 4]) {
      const bit = words.getUint16(offset) % (BLOOM_BYTES * 8);
      const index = BLOOM_BYTES - 1 - (bit >> 3);
      bloom[index] = (bloom[index] ?? 0) | (1 << (bit & 7));
    }
  }
  return bloom;
}

/** Combines bloom filters, without hashing their logs again. */
export function unionOf(blooms: readonly Uint8Array[]): Uint8Array {
  const union = new Uint8Array(BLOOM_BYTES);
  for (const bloom of blooms) for (let at = 0; at < BLOOM_BYTES; at++) union[at]! |= bloom[at]!;
  return union;
}
