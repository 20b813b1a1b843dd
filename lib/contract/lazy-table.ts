import type { FolderView } from "../compiler/folder.js";
import type { ErrorCode } from "../core/error-codes.js";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";

/**
 * Matches the properties that `await`, `JSON.stringify`, consoles, frameworks and test runners read from any object.
 * Reading one of them must not throw. No file's path matches.
 */
const PROBE =
  /^(then|toJSON|inspect|length|size|href|nodeType|nodeName|tagName|hasAttribute|asymmetricMatch|prototype|splice|(\$\$|@@|__|_is)[^/.]*)$/;

/** Makes a read-only record that is filled on first use. Reading a name that it lacks throws with `missingCode`. */
export function lazyTable<Value>(
  title: string,
  view: FolderView<Value>,
  missingCode: ErrorCode,
): Readonly<Record<string, Value>> {
  const has = (key: string | symbol): key is string =>
    typeof key === "string" && Object.hasOwn(view.read(), key);
  const refuseChange = (): never => {
    throw new ArgumentError(`${title} is read-only.`, { code: "UNSUPPORTED", subject: title });
  };
  // Node's `inspect` reads a proxy's target and bypasses its traps, so the target has to supply the entries.
  const inspectable = { [Symbol.for("nodejs.util.inspect.custom")]: () => view.read() };

  return new Proxy<Record<string, Value>>(inspectable, {
    get(target, key) {
      if (typeof key === "symbol" || key in target || PROBE.test(key))
        return Reflect.get(target, key) as unknown;
      const entries = view.read();
      if (Object.hasOwn(entries, key)) return entries[key];
      const choices = Object.keys(entries);
      const names = choices.join(", ");
      throw new ArgumentError(
        `${title} has no "${key}". ${names ? `It has: ${names}.` : "It is empty."} ${view.advice()}`,
        { code: missingCode, subject: title, received: describeValue(key), choices },
      );
    },
    has: (target, key) => key in target || has(key),
    ownKeys: () => Object.keys(view.read()),
    getOwnPropertyDescriptor: (_, key) =>
      has(key)
        ? { value: view.read()[key], enumerable: true, configurable: true, writable: false }
        : undefined,
    set: refuseChange,
    defineProperty: refuseChange,
    deleteProperty: refuseChange,
    // Freezing the empty target would make every later listing a TypeError.
    preventExtensions: () => false,
  });
}
