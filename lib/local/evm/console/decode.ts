import { toChecksumAddress } from "@ethereumjs/util";
import { toHex } from "../../protocol/bytes.js";

/** A logged value. All but a number is already the text that stands for it. */
export type LoggedValue = bigint | string;

const WORD = 32;
const ADDRESS_START = 12;

/**
 * Reads the ABI-encoded arguments of a call to the console. The coder of ethers is not used, since it refuses a string
 * that is not UTF-8, and lets offsets that overlap blow the data up a thousandfold.
 */
class ArgumentReader {
  #unread: number;

  constructor(private readonly data: Uint8Array) {
    this.#unread = data.length;
  }

  /** Reads the value with this index in a tuple or an array that begins at `start`. An array gives its items. */
  read(type: string, start: number, index: number): LoggedValue[] {
    const word = this.#take(start + index * WORD, WORD);
    const number = BigInt(`0x${toHex(word)}`);
    if (type === "uint256") return [number];
    if (type === "int256") return [BigInt.asIntN(256, number)];
    if (type === "bool") return [String(number !== 0n)];
    if (type === "address") return [toChecksumAddress(`0x${toHex(word.subarray(ADDRESS_START))}`)];
    const size = /^bytes(\d+)$/.exec(type)?.[1];
    return size
      ? [`0x${toHex(word.subarray(0, Number(size)))}`]
      : this.#readDynamic(type, start + Number(number));
  }

  #readDynamic(type: string, at: number): LoggedValue[] {
    const length = Number(`0x${toHex(this.#take(at, WORD))}`);
    if (type === "bytes") return [`0x${toHex(this.#take(at + WORD, length))}`];
    if (type === "string") return [new TextDecoder().decode(this.#take(at + WORD, length))];
    const items: LoggedValue[] = [];
    while (items.length < length) items.push(...this.read(type.replace("[]", ""), at + WORD, items.length));
    return items;
  }

  /** Data that is well formed has each byte read at most once. */
  #take(at: number, length: number): Uint8Array {
    this.#unread -= length;
    if (at + length > this.data.length || this.#unread < 0) throw new RangeError("The data is malformed.");
    return this.data.subarray(at, at + length);
  }
}

/** Gives a list for each argument: the value alone, or an array's items. It gives undefined for malformed data. */
export function decodeArguments(types: readonly string[], data: Uint8Array): LoggedValue[][] | undefined {
  const reader = new ArgumentReader(data);
  try {
    return types.map((type, index) => reader.read(type, 0, index));
  } catch {
    return undefined;
  }
}
