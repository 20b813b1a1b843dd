/** Writes a bigint as text, since `JSON.stringify` throws on one, and does not on a plain `Status`. */
const jsonValueOf = (value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);

/**
 * Makes a copy of a `Status` that also has the fields of `result`. The SDK's own object is frozen, and shared by every
 * transaction. The fields are not enumerable, so that the copy is deeply equal to that object, but JSON and Node's
 * console still show them.
 */
export function statusWith<Result extends object>(result: Result, status: { toString(): string }): Result {
  const fields = { ...status, ...result };
  const members = Object.entries({
    ...result,
    // The SDK's `toString` finds a status by its identity.
    toString: () => status.toString(),
    toJSON: () =>
      Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, jsonValueOf(value)])),
  });
  return Object.create(Object.getPrototypeOf(status) as object, {
    ...Object.getOwnPropertyDescriptors(status),
    ...Object.fromEntries(members.map(([name, value]) => [name, { value }])),
    [Symbol.for("nodejs.util.inspect.custom")]: { value: () => fields },
  }) as Result;
}
