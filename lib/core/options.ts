import type { ErrorCode } from "./error-codes.js";
import { ArgumentError, type ErrorDetails } from "./errors.js";
import { describeValue } from "./text/describe-value.js";
import { suggestName } from "./text/nearest-name.js";
import { exactInteger, hasMethod, isObject, isPlainObject } from "./shapes.js";

/** Turns a caller's value into the one that is used, or throws an `ArgumentError` about `label`. */
export type Reader<Value> = (value: unknown, label: string) => Value;

export type Readers = Record<string, Reader<unknown>>;

export type OptionsOf<Spec extends Readers> = { [Name in keyof Spec]?: ReturnType<Spec[Name]> };

/**
 * The fields that a label stands for. A label is a value's name, such as `--memo`, or a subject and a name, such as
 * `new Token: symbol` or `Counter.add: argument step`. The name of a nested option follows after another colon.
 */
function fieldsOfLabel(label: string): ErrorDetails {
  const [subject, ...names] = label.split(": ");
  return names.length > 0
    ? { subject, argument: names.join(".").replace(/^argument /, "") }
    : { argument: label };
}

/** The error whose message is `label` followed by `problem`. Its `subject` and `argument` come from the label. */
export function argumentError(
  code: ErrorCode,
  label: string,
  problem: string,
  details?: ErrorDetails,
): ArgumentError {
  return new ArgumentError(`${label} ${problem}`, { code, problem, ...fieldsOfLabel(label), ...details });
}

/** Throws the error which says that the value of `label` must be `expected`. */
export function refuse(label: string, expected: string, value: unknown, details?: ErrorDetails): never {
  const described = describeValue(value);
  // A front end shows `received` to somebody who typed digits, and never JavaScript's `n`.
  const received = typeof value === "bigint" ? String(value) : described;
  const problem = `must be ${expected}, not ${described}.`;
  throw argumentError("INVALID_VALUE", label, problem, { expected, received, ...details });
}

/** Reads an options object. A misspelt option is an error, since ignoring one can cost money. */
export function readOptions<Spec extends Readers>(
  spec: Spec,
  input: unknown,
  subject: string,
): OptionsOf<Spec> {
  if (input === undefined) return {};
  if (!isPlainObject(input))
    refuse(`The options of ${subject}`, "an object", input, { subject, argument: "options" });
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(input)) {
    if (!Object.hasOwn(spec, name)) {
      const [received, choices] = [describeValue(name), Object.keys(spec)];
      const summary = `${subject} has no option ${received}. ${suggestName(name, choices)}`;
      throw new ArgumentError(summary, { code: "UNKNOWN_OPTION", subject, received, choices });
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

export const MAX_INT64 = 2n ** 63n - 1n;

export function required<Value>(value: Value | undefined, label: string): Value {
  if (value === undefined) throw argumentError("MISSING_VALUE", label, "is required.");
  return value;
}

export function numberIn(min: number, max: number): Reader<number> {
  return (value, label) => Number(integerIn(BigInt(min), BigInt(max))(value, label));
}

/** Makes a reader that takes one of `choices`, in any letter case. */
export function oneOf<const Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  return (value, label) =>
    choices.find(
      (choice) => typeof value === "string" && choice.toLowerCase() === value.trim().toLowerCase(),
    ) ?? refuse(label, `one of ${choices.join(", ")}`, value, { choices: [...choices] });
}

export const readText: Reader<string> = (value, label) =>
  typeof value === "string" ? value : refuse(label, "a string", value);

export function integerIn(min: bigint, max: bigint): Reader<bigint> {
  return (value, label) => {
    const integer = exactInteger(value);
    const fits = integer !== undefined && integer >= min && integer <= max;
    return fits ? integer : refuse(label, `an integer from ${min} to ${max}`, integer ?? value);
  };
}

export function orNull<Value>(read: Reader<Value>): Reader<Value | null> {
  return (value, label) => (value === null ? null : read(value, label));
}

export function listOf<Value>(read: Reader<Value>): Reader<Value[]> {
  return (value, label) =>
    Array.isArray(value)
      ? Array.from(value, (item, at) => read(item, `${label}[${at}]`))
      : refuse(label, "an array", value);
}

/**
 * Makes a reader of a list that is not empty and has no duplicate. A long list is sent in several transactions, and
 * Hedera would refuse a duplicate only after the earlier ones had run.
 */
export function setOf<Value>(
  read: Reader<Value>,
  nameOf: (value: Value) => string = String,
): Reader<Value[]> {
  return (value, label) => {
    const items = listOf(read)(value, label);
    if (items.length === 0) throw argumentError("MISSING_VALUE", label, "must not be empty.");
    const seen = new Set<string>();
    for (const name of items.map(nameOf)) {
      if (seen.has(name)) throw argumentError("DUPLICATE_VALUE", label, `has ${name} twice.`);
      seen.add(name);
    }
    return items;
  };
}

/** Gives the name of the one option among `names` that was given, and throws if there are none or several. */
export function exactlyOne<Name extends string>(
  options: Partial<Record<NoInfer<Name>, unknown>>,
  names: readonly Name[],
  subject: string,
): Name {
  const [name, other] = names.filter((candidate) => options[candidate] !== undefined);
  if (name && !other) return name;
  throw new ArgumentError(`${subject} takes exactly one of ${names.join(", ")}.`, {
    code: name ? "CONFLICTING_OPTIONS" : "MISSING_VALUE",
    subject,
    choices: [...names],
  });
}

/** Makes a reader that takes a number of seconds, or the SDK's `Duration`. */
export function secondsIn(min: number, max: number): Reader<number> {
  return (value, label) => numberIn(min, max)(isObject(value) ? (value.seconds ?? value) : value, label);
}

export const readFlag: Reader<boolean> = (value, label) =>
  typeof value === "boolean" ? value : refuse(label, "true or false", value);

export const readMemo: Reader<string> = (value, label) => {
  const memo = readText(value, label);
  const bytes = new TextEncoder().encode(memo);
  if (bytes.includes(0)) throw argumentError("INVALID_VALUE", label, "must not contain a zero byte.");
  return bytes.length <= 100 ? memo : refuse(label, "at most 100 bytes of UTF-8", bytes);
};

/** Reads a `Date`, or the SDK's `Timestamp`. */
export const readDate: Reader<Date> = (value, label) => {
  const date = hasMethod(value, "toDate") ? value.toDate() : value;
  return date instanceof Date && !Number.isNaN(date.getTime()) ? date : refuse(label, "a Date", value);
};
