import type { ParamType } from "ethers/abi";
import { ArgumentError } from "../core/errors.js";
import { isPlainObject } from "../core/shapes.js";
import type { Dialect } from "../core/dialect.js";
import { type AddressReader, type CheckedValue, checkArguments } from "./encode-arguments.js";

interface Callable {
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
 * Picks the overload that fits `args`, and splits off the leading options.
 * A reading without options is tried first, so a struct is never taken for them.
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
      const signatures = matches.map(({ fragment }) => signatureOf(subject, fragment)).join(" and ");
      throw new ArgumentError(`The arguments fit ${signatures}. Choose one with getFunction(signature).`);
    }
    if (matches[0]) return matches[0];
  }

  if (refusals.length > 1) {
    const reasons = refusals.map(({ message }) => `\n  ${message}`).join("");
    throw new ArgumentError(`The arguments fit no overload of ${subject}.${reasons}`);
  }
  const signatures = overloads.map((fragment) => signatureOf(subject, fragment)).join(" or ");
  const hint = args.length > 1 && isPlainObject(args.at(-1)) ? " Options come first." : "";
  const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
  throw refusals[0] ?? new ArgumentError(`${signatures} cannot be called with ${count}.${hint}`);
}
