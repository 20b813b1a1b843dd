import { bytesToBigInt, intToBytes, setLengthLeft, setLengthRight } from "@ethereumjs/util";
import { proto } from "#proto";
import { concatBytes, fromHex, NO_BYTES, utf8 } from "../../protocol/bytes.js";

const ERROR_STRING_SELECTOR = fromHex("08c379a0");
const WORD_BYTES = 32;

const word = (value: number): Uint8Array => setLengthLeft(intToBytes(value), WORD_BYTES);

/** A system contract reverts with a status, by its number or its name. A trace shows the name as an `Error(string)`. */
export function systemRevertReason(data: Uint8Array): Uint8Array {
  const code = bytesToBigInt(data);
  if (code === 0n) return NO_BYTES;
  const name = proto.ResponseCodeEnum[Number(code)];
  const text = name === undefined ? data : utf8(name);
  const padded = setLengthRight(text, Math.ceil(text.length / WORD_BYTES) * WORD_BYTES);
  return concatBytes(ERROR_STRING_SELECTOR, word(WORD_BYTES), word(text.length), padded);
}
