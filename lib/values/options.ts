import { ArgumentError } from "../errors.js";
import { describeValue } from "../text/describe-value.js";
import { suggestName } from "../text/nearest-name.js";
import { isPlainObject } from "./shapes.js";

/** Turns a caller's value into the one that is used, or throws an `ArgumentError` about `label`. */
export type Reader<Value> = (value: unknown, label: string) => Value;

export type Readers = Record<string, Reader<unknown>>;

export type OptionsOf<Spec extends Readers> = { [Name in keyof Spec]?: ReturnType<Spec[Name]> };

export function refuse(label: string, expected: string, value: unknown): never {
  throw new ArgumentError(`${label} must be ${expected}, not ${describeValue(value)}.`);
}

/** Reads an options object. A misspelt option is an error, since ignoring one can cost money. */
export function readOptions<Spec extends Readers>(
  spec: Spec,
  input: unknown,
  subject: string,
): OptionsOf<Spec> {
  if (input === undefined) return {};
  if (!isPlainObject(input)) refuse(`The options of ${subject}`, "an object", input);
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(input)) {
    if (!Object.hasOwn(spec, name)) {
      const suggestion = suggestName(name, Object.keys(spec));
      throw new ArgumentError(`${subject} has no option ${describeValue(name)}. ${suggestion}`);
    }
    if (value !== undefined) options[name] = spec[name]!(value, `${subject}: ${name}`);
  }
  return options as OptionsOf<Spec>;
}

export function readCallback<Args extends unknown[]>(
  value: unknown,
  label: string,
): (...args: Args) => unknown {
  return typeof value === "function"
    ? (value as (...args: Args) => unknown)
    : refuse(label, "a function", value);
}
