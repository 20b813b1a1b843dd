import { Long, NftId, TokenId } from "@hashgraph/sdk";
import { ArgumentError } from "../../errors.js";
import { integerIn, MAX_INT64, type Reader, refuse, setOf } from "../../values/options.js";

/** An integer in a token's smallest unit, or a serial: a bigint, a safe number, a string of digits or a `Long`. */
export type TokenAmount = bigint | number | string | Long;

/** Up to 100 bytes. A string is taken as UTF-8. */
export type Metadata = Uint8Array | string;

const MAX_METADATA_BYTES = 100;

export const readUnits = integerIn(0n, MAX_INT64);
export const readPositive = integerIn(1n, MAX_INT64);
export const readSerials = setOf(readPositive);

export const readMetadata: Reader<Uint8Array> = (value, label) => {
  const bytes = typeof value === "string" ? new TextEncoder().encode(value) : value;
  if (!(bytes instanceof Uint8Array)) refuse(label, "a string or a Uint8Array", value);
  if (bytes.length <= MAX_METADATA_BYTES) return Uint8Array.from(bytes);
  throw new ArgumentError(`${label} is ${bytes.length} bytes, and Hedera's limit is ${MAX_METADATA_BYTES}.`);
};

export function toLong(value: bigint): Long {
  return Long.fromString(value.toString());
}

export function toNftId(token: string, serial: bigint): NftId {
  return new NftId(TokenId.fromString(token), toLong(serial));
}
