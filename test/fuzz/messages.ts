// Protobuf messages that decode, but whose fields are missing, extreme or at odds with each other.
import Long from "long";
import type { Dice } from "./dice.js";

const EXTREMES = ["0", "1", "2", "-1", "3", "98", "100000", "7776000", "2147483648", "9007199254740993"];
const LONGS = [...EXTREMES.map((digits) => Long.fromString(digits)), Long.MAX_VALUE, Long.MIN_VALUE];
const fieldsByType = new Map();

/** A type's fields, each with its empty value. The generated code has no schema, so its decoder is asked. */
export function fieldsOf(type): [string, unknown][] {
  if (!fieldsByType.has(type)) {
    const fields = Array.from({ length: 80 }, (_, at) => {
      try {
        // The field's tag as a two-byte varint, then a zero that is either its value or its length.
        const tag = (at + 1) << 3;
        const message = type.decode(Uint8Array.of(0x80 | (tag & 0x7f), tag >> 7, 0));
        return Object.entries(message).filter(([, value]) => !Array.isArray(value) || value.length > 0);
      } catch {
        return [];
      }
    });
    fieldsByType.set(type, fields.flat());
  }
  return fieldsByType.get(type);
}

const isMessage = (value) => typeof value?.constructor?.decode === "function";

/** A value of the same type as `empty`. */
export function invent(dice: Dice, empty, name = "", depth = 0) {
  if (Array.isArray(empty)) return dice.some(2, () => invent(dice, empty[0], name, depth));
  if (Long.isLong(empty)) {
    if (/^(shard|realm)Num$/.test(name)) return Long.fromNumber(dice.oneIn(20) ? 1 : 0);
    const isId = name.endsWith("Num") && !dice.oneIn(5);
    return isId ? Long.fromNumber(1001 + dice.below(20)) : dice.pick(LONGS);
  }
  if (typeof empty === "number") return dice.pick([0, 1, 2, 3, -1, 1e9, 2 ** 31 - 1, -(2 ** 31)]);
  if (typeof empty === "boolean") return dice.oneIn(2);
  if (typeof empty === "string") return dice.pick(["", "a", "a", "\0", "é".repeat(60)]);
  if (empty instanceof Uint8Array) return dice.bytes(dice.pick([0, 1, 4, 20, 32, 33, 35, 101]));
  const fields = fieldsOf(empty.constructor).filter(([field]) =>
    field.endsWith("Num")
      ? !dice.oneIn(10)
      : depth < 5 && dice.oneIn(/ID$/i.test(field) ? 1 + dice.below(2) : 3),
  );
  return new empty.constructor(
    Object.fromEntries(fields.map(([field, value]) => [field, invent(dice, value, field, depth + 1)])),
  );
}

function messagesIn(value) {
  if (Array.isArray(value)) return value.flatMap(messagesIn);
  return isMessage(value) ? [value, ...Object.values(value).flatMap(messagesIn)] : [];
}

/** Drops or replaces one field, anywhere within `message`. */
export function mutate(dice: Dice, message): void {
  const target = dice.pick(messagesIn(message));
  const [name, empty] = dice.pick(fieldsOf(target.constructor)) ?? [];
  if (name === undefined) return;
  if (dice.oneIn(4)) delete target[name];
  else target[name] = invent(dice, empty, name, 2);
}
