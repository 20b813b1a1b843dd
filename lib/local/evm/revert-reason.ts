import { bytesToBigInt } from "@ethereumjs/util";
import { toHex } from "../protocol/bytes.js";

const ERROR_STRING_SELECTOR = "08c379a0";
/** After the selector come an offset, a length and the bytes. */
const LENGTH_START = 36;
const TEXT_START = 68;

/** The text of an `Error(string)`, or undefined for any other revert data. */
export function revertReason(data: Uint8Array): string | undefined {
  if (data.length < TEXT_START || toHex(data.subarray(0, 4)) !== ERROR_STRING_SELECTOR) return undefined;
  const length = Number(bytesToBigInt(data.subarray(LENGTH_START, TEXT_START)));
  return new TextDecoder().decode(data.subarray(TEXT_START, TEXT_START + length));
}
