// Turns rows and transactions into JSON and back. A type that JSON lacks becomes an object with a key that starts
// with `$`.
import * as schema from "#proto";
import Long from "long";
import { fromBase64, toBase64 } from "../protocol/bytes.js";

interface MessageType {
  encode(message: unknown): { finish(): Uint8Array };
  decode(bytes: Uint8Array): unknown;
}

let messageTypes: { byName: Map<string, MessageType>; names: Map<unknown, string> } | undefined;

function* typesIn(namespace: object, prefix: string): Generator<[string, MessageType]> {
  for (const [name, member] of Object.entries(namespace) as [string, unknown][]) {
    const isType = typeof member === "function" && "decode" in member;
    if (isType) yield [prefix + name, member as unknown as MessageType];
    if (isType || (typeof member === "object" && member)) yield* typesIn(member, `${prefix}${name}.`);
  }
}

/**
 * Lists the protobuf classes by name. A message gets its defaults from its class, so it has to be loaded as that
 * class.
 */
function messages(): NonNullable<typeof messageTypes> {
  if (messageTypes) return messageTypes;
  const types = [...typesIn({ proto: schema.proto, com: schema.com, google: schema.google }, "")];
  return (messageTypes = {
    byName: new Map(types),
    names: new Map(types.map(([name, type]) => [type, name])),
  });
}

export function tagged(value: unknown): unknown {
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (typeof value === "function") throw new Error("A function cannot be saved.");
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) return { $bytes: toBase64(value) };
  if (Array.isArray(value))
    return value.map((item) => (item === undefined ? { $absent: true } : tagged(item)));
  if (Long.isLong(value)) return { $long: value.toString(), unsigned: value.unsigned };
  if (Object.getPrototypeOf(value) === Object.prototype)
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, tagged(field)]));
  const name = messages().names.get(value.constructor);
  if (!name) throw new Error(`A ${value.constructor.name} cannot be saved.`);
  return { $message: name, bytes: toBase64(messages().byName.get(name)!.encode(value).finish()) };
}

export function untagged(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(untagged);
  const fields = value as Record<string, unknown>;
  if ("$bigint" in fields) return BigInt(fields.$bigint as string);
  if ("$bytes" in fields) return fromBase64(fields.$bytes as string);
  if ("$absent" in fields) return undefined;
  if ("$long" in fields) return Long.fromString(fields.$long as string, fields.unsigned as boolean);
  if ("$message" in fields)
    return messages()
      .byName.get(fields.$message as string)!
      .decode(fromBase64(fields.bytes as string));
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, untagged(field)]));
}
