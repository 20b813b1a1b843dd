import { sha384 } from "@noble/hashes/sha2.js";
import { concatBytes, fromHex } from "../../protocol/bytes.js";
import type { EntityNumber } from "../../protocol/ids.js";
import { type Instant, SECOND } from "../../protocol/time.js";

export const RUNNING_HASH_VERSION = 3;
export const FIRST_RUNNING_HASH: Uint8Array = new Uint8Array(48);

// A node hashes what Java's ObjectOutputStream writes, so that format's framing is part of the hash.
/** The stream's header, then a new array: the description of the class `[B`, and a length of 48. */
const FIRST_ARRAY = fromHex("aced0005" + "757200025b42acf317f8060854e00200007870" + "00000030");
/** A block of 76 bytes of numbers. */
const NUMBERS = fromHex("774c");
/** Another array of 48, which refers back to the first one's class. */
const SECOND_ARRAY = fromHex("7571007e0000" + "00000030");

interface HashedMessage {
  payer: EntityNumber;
  topic: EntityNumber;
  consensusAt: Instant;
  sequenceNumber: bigint;
  message: Uint8Array;
}

const bigEndian = (bytes: number, value: bigint | number): Uint8Array =>
  fromHex(value.toString(16).padStart(bytes * 2, "0"));

export function nextRunningHash(previous: Uint8Array, hashed: HashedMessage): Uint8Array {
  const { payer, topic, consensusAt, sequenceNumber, message } = hashed;
  const longs = [RUNNING_HASH_VERSION, 0, 0, payer, 0, 0, topic, consensusAt / SECOND];
  return sha384(
    concatBytes(
      FIRST_ARRAY,
      previous,
      NUMBERS,
      ...longs.map((value) => bigEndian(8, value)),
      bigEndian(4, consensusAt % SECOND),
      bigEndian(8, sequenceNumber),
      SECOND_ARRAY,
      sha384(message),
    ),
  );
}
