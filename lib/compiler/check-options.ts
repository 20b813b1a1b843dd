import type { TendrilError } from "../errors.js";

export type ErrorClass = new (message: string) => TendrilError;

/** What an option has to be: the words for a message, and the test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const OBJECT: Rule = ["an object", isRecord];
export const TEXT: Rule = ["a non-empty string", (value) => typeof value === "string" && value.trim() !== ""];
export const COUNT: Rule = [
  "a whole number, from 0",
  (value) => typeof value === "number" && Number.isSafeInteger(value) && value >= 0,
];

/** A short form of a value for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise (await it first)";
  if (Array.isArray(value)) return "an array";
  return isRecord(value) ? "an object" : String(value);
}

/** Refuses an unknown option, and one of the wrong type. An undefined option counts as absent. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  owner: string,
  Failure: ErrorClass,
): void {
  const known = Object.keys(rules).join(", ");
  if (!isRecord(options)) {
    throw new Failure(`${owner} takes an object of options (${known}), not ${describeValue(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw new Failure(`${owner} has no option "${name}". Its options are ${known}.`);
    const [expected, accepts] = rule;
    if (value !== undefined && !accepts(value)) {
      throw new Failure(`${owner}: "${name}" must be ${expected}, not ${describeValue(value)}.`);
    }
  }
}
