import { Long, NftId, TokenId } from "#sdk";
import { integerIn, MAX_INT64, setOf } from "../../core/options.js";
import { bytesUpTo } from "./read-bytes.js";

/** An integer in a token's smallest unit, or a serial: a bigint, a safe number, a string of digits or a `Long`. */
export type TokenAmount = bigint | number | string | Long;

/** The metadata of a token or an NFT, of up to 100 bytes. A string is taken as UTF-8. */
export type Metadata = Uint8Array | string;

const MAX_METADATA_BYTES = 100;

export const readUnits = integerIn(0n, MAX_INT64);
export const readPositive = integerIn(1n, MAX_INT64);
export const readSerials = setOf(readPositive);

export const readMetadata = bytesUpTo(MAX_METADATA_BYTES);

export function toLong(value: bigint): Long {
  return Long.fromString(value.toString());
}

export function toNftId(token: string, serial: bigint): NftId {
  return new NftId(TokenId.fromString(token), toLong(serial));
}
