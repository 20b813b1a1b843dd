import type { ParamType } from "ethers/abi";
import { ArgumentError } from "../core/errors.js";
import { isPlainObject } from "../core/shapes.js";
import type { Dialect } from "../core/dialect.js";
import { type AddressReader, type CheckedValue, checkArguments } from "./encode-arguments.js";

/** A function or a constructor. */
export interface Callable {
  inputs: readonly ParamType[];
}

interface MatchedCall<Fragment> {
  fragment: Fragment;
  options: Record<string, unknown>;
  values: CheckedValue[];
}

function signatureOf(subject: string, { inputs }: Callable): string {
  return `${subject}(${inputs.map((input) => input.format()).join(",")})`;
}

/**
 * Picks the overload that fits `args`, and splits off the leading options. It first tries `args` as having no options,
 * so that a struct argument is never mistaken for them.
 */
export function matchCall<Fragment extends Callable>(
  subject: string,
  overloads: readonly Fragment[],
  args: readonly unknown[],
  readAddress: AddressReader,
  dialect?: Dialect,
): MatchedCall<Fragment> {
  const [first, ...rest] = args;
  const readings = [{ options: {}, given: args }];
  if (isPlainObject(first)) readings.push({ options: first, given: rest });

  const refusals: ArgumentError[] = [];
  for (const { options, given } of readings) {
    const matches: MatchedCall<Fragment>[] = [];
    for (const fragment of overloads.filter(({ inputs }) => inputs.length === given.length)) {
      const plain = dialect ? fragment.inputs.map((input, at) => dialect.argument(input, given[at])) : given;
      try {
        matches.push({
          fragment,
          options,
          values: checkArguments(subject, fragment.inputs, plain, readAddress),
        });
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error;
        refusals.push(error);
      }
    }
    if (matches.length > 1) {
      const choices = matches.map(({ fragment }) => signatureOf(subject, fragment));
      throw new ArgumentError(
        `The arguments fit ${choices.join(" and ")}. Choose one with getFunction(signature).`,
        { code: "AMBIGUOUS_OVERLOAD", subject, choices },
      );
    }
    if (matches[0]) return matches[0];
  }

  const choices = overloads.map((fragment) => signatureOf(subject, fragment));
  if (refusals.length > 1) {
    const reasons = refusals.map(({ message }) => `\n  ${message}`).join("");
    throw new ArgumentError(`The arguments fit no overload of ${subject}.${reasons}`, {
      code: "NO_MATCHING_OVERLOAD",
      subject,
      choices,
    });
  }
  const hint = args.length > 1 && isPlainObject(args.at(-1)) ? " Options come first." : "";
  const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
  throw (
    refusals[0] ??
    new ArgumentError(`${choices.join(" or ")} cannot be called with ${count}.${hint}`, {
      code: "NO_MATCHING_OVERLOAD",
      subject,
      choices,
    })
  );
}
