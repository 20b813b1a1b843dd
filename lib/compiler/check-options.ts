import type { ErrorDetails, TendrilError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { suggestName } from "../core/text/nearest-name.js";
import { isObject } from "../core/shapes.js";

export type ErrorClass = new (summary: string, details?: ErrorDetails) => TendrilError;

/** A rule for one option: the words that an error uses for a good value, and the test for one. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !Array.isArray(value);
}

export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const OBJECT: Rule = ["an object", isRecord];
export const TEXT: Rule = ["a non-empty string", (value) => typeof value === "string" && value.trim() !== ""];
export const COUNT: Rule = [
  "a whole number, from 0",
  (value) => typeof value === "number" && Number.isSafeInteger(value) && value >= 0,
];

/** Refuses an unknown option, and one of the wrong type. An undefined option counts as absent. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  owner: string,
  Failure: ErrorClass,
): void {
  if (!isRecord(options)) {
    const known = Object.keys(rules).join(", ");
    throw new Failure(`${owner} takes an object of options (${known}), not ${describeValue(options)}.`, {
      code: "INVALID_VALUE",
      subject: owner,
      argument: "options",
      expected: "an object",
      received: describeValue(options),
    });
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule)
      throw new Failure(
        `${owner} has no option ${describeValue(name)}. ${suggestName(name, Object.keys(rules))}`,
        {
          code: "UNKNOWN_OPTION",
          subject: owner,
          received: describeValue(name),
          choices: Object.keys(rules),
        },
      );
    const [expected, accepts] = rule;
    if (value !== undefined && !accepts(value)) {
      throw new Failure(`${owner}: "${name}" must be ${expected}, not ${describeValue(value)}.`, {
        code: "INVALID_VALUE",
        subject: owner,
        argument: name,
        expected,
        received: describeValue(value),
      });
    }
  }
}
