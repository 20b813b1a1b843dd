// A wallet or another dependency may bring its own copy of a class, so values are told apart by shape.

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function hasMethod<Name extends string>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> & Record<string, unknown> {
  return isObject(value) && typeof value[name] === "function";
}

/** What an object's own `toString` gives. */
export function ownText(value: { toString(): string }): string {
  return value.toString();
}

function digitsOf(value: unknown): unknown {
  if (hasMethod(value, "toTinybars")) return String(value.toTinybars());
  // bignumber.js writes large numbers with an exponent, except through toFixed.
  if (hasMethod(value, "toFixed")) return value.toFixed();
  return hasMethod(value, "toNumber") ? ownText(value) : value;
}

/** The exact value of a bigint, a safe number, a string of digits, a `Long`, a `BigNumber` or an `Hbar`. */
export function exactInteger(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  const digits = digitsOf(value);
  return typeof digits === "string" && /^-?\d+$/.test(digits) ? BigInt(digits) : undefined;
}
