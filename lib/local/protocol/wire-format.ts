// Reads and writes protobuf messages by field number, for those that the protobuf package has no classes for.
import { Reader, Writer } from "#proto";
import type Long from "long";
import { toBigInt, toLong } from "./numbers.js";

const VARINT = 0;
const LENGTH_DELIMITED = 2;

/** A field's number, and its value: an integer, bytes or a nested message. An undefined value is left out. */
export type Field = readonly [number, bigint | number | boolean | Uint8Array | readonly Field[] | undefined];

export function encodeFields(fields: readonly Field[]): Uint8Array {
  const writer = Writer.create();
  for (const [number, value] of fields) {
    if (typeof value === "object") {
      const bytes = ArrayBuffer.isView(value) ? value : encodeFields(value);
      writer.uint32((number << 3) | LENGTH_DELIMITED).bytes(bytes);
    } else if (value) writer.uint32((number << 3) | VARINT).uint64(toLong(BigInt(value)));
  }
  return writer.finish();
}

/** A message whose fields are integers and nested messages. Reading malformed bytes throws. */
export class WireMessage {
  readonly #integers = new Map<number, bigint>();
  readonly #nested = new Map<number, Uint8Array[]>();

  constructor(bytes: Uint8Array) {
    for (const reader = Reader.create(bytes); reader.pos < reader.len;) {
      const tag = reader.uint32();
      const number = tag >>> 3;
      if ((tag & 7) === VARINT) this.#integers.set(number, toBigInt(reader.uint64() as Long));
      else if ((tag & 7) !== LENGTH_DELIMITED) throw new RangeError(`Field ${number} has an unknown type.`);
      else if (this.#nested.has(number)) this.#nested.get(number)!.push(reader.bytes());
      else this.#nested.set(number, [reader.bytes()]);
    }
  }

  integer(number: number): bigint {
    return this.#integers.get(number) ?? 0n;
  }

  messages(number: number): WireMessage[] {
    return (this.#nested.get(number) ?? []).map((bytes) => new WireMessage(bytes));
  }

  message(number: number): WireMessage | undefined {
    return this.messages(number).at(-1);
  }
}
