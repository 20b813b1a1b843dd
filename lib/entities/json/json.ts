import { ArgumentError } from "../../core/errors.js";
import { describeValue, messageOf } from "../../core/text/describe-value.js";
import { argumentError, type Reader, refuse } from "../../core/options.js";
import { isObject, isPlainObject } from "../../core/shapes.js";
import { STORED, type StoredContents } from "../file/file.js";
import { readContents } from "../file/file-features.js";

/**
 * Data that can be uploaded as JSON. It excludes a `Contract` and a promise, so that a deploy with the wrong arguments,
 * or with a missing `await`, does not pass the type check as an upload of JSON.
 */
export type JsonData<Data> = Data extends { link: CallableFunction } | PromiseLike<unknown> ? never : Data;

/** `__proto__` is not reserved despite its underscore, since `JSON.parse` makes it a key like any other. */
function isReserved(key: string): boolean {
  return key === "id" || (key.startsWith("_") && key !== "__proto__");
}

/** Tells whether `JSON.stringify` would drop the value, change it into something else, or refuse it. */
function isLostInJson(value: unknown): boolean {
  if (typeof value === "number") return !Number.isFinite(value);
  if (isObject(value)) return !Array.isArray(value) && Symbol.iterator in value;
  return ["bigint", "function", "symbol"].includes(typeof value);
}

/** Reads a plain object, and gives the bytes of its JSON. */
export const readJson: Reader<Uint8Array> = (value, label) => {
  if (!isPlainObject(value)) refuse(label, "a plain object", value);
  const reserved = Object.keys(value).find(isReserved);
  if (reserved !== undefined) {
    const received = describeValue(reserved);
    const problem = `has the key ${received}. "id" and keys that start with "_" are reserved.`;
    throw argumentError("INVALID_VALUE", label, problem, { received });
  }
  if (typeof value.toJSON === "function") refuse(`${label}: "toJSON"`, "a JSON value", value.toJSON);
  const checked = (key: string, member: unknown): unknown =>
    isLostInJson(member) ? refuse(`${label}: ${describeValue(key)}`, "a JSON value", member) : member;
  try {
    return readContents(JSON.stringify(value, checked), label);
  } catch (cause) {
    if (cause instanceof ArgumentError) throw cause;
    throw argumentError("INVALID_VALUE", label, `cannot be written as JSON: ${messageOf(cause)}`, { cause });
  }
};

/**
 * An object to upload as JSON. Later changes to the object do not affect what is uploaded.
 *
 * @example
 * const settings = await session.upload(new Json({ theme: "dark" }));
 */
export class Json<Data extends object = Record<string, unknown>> {
  readonly #contents: Uint8Array;

  /**
   * Turns the object into JSON. Nothing is sent until `session.upload`.
   *
   * @throws An `ArgumentError` if the object has the key `id` or a key that starts with `_`, holds a value that JSON
   * cannot (such as a `bigint` or a `Map`), or takes more than 1 MB.
   */
  constructor(data: Data) {
    this.#contents = readJson(data, "A Json");
  }

  /** `data` is never set. It only lets `session.upload` infer the type of the `LiveJson` that it gives. */
  [STORED](): StoredContents & { isJson: true; data?: Data } {
    return { contents: this.#contents, isJson: true };
  }
}
