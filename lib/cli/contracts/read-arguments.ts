// Turns arguments typed in a terminal into the library's values. The library checks whether a value fits its type.
import type { ParamType } from "ethers/abi";
import { parse } from "lossless-json";
import type { Callable } from "../../abi/match-call.js";
import { ArgumentError } from "../../core/errors.js";
import { messageOf } from "../../core/text/describe-value.js";
import { isPlainObject } from "../../core/shapes.js";

/** Turns a name into an id, and leaves an id or an address as it is. */
export type NameReader = (text: string, label: string) => string;

/** Reads a JSON integer as a bigint. Any other number stays text, so that it is refused rather than rounded. */
function exactNumber(digits: string): bigint | string {
  return /^-?\d+$/.test(digits) ? BigInt(digits) : digits;
}

function readJson(param: ParamType, text: string, label: string): unknown {
  try {
    return parse(text, null, exactNumber);
  } catch (cause) {
    throw new ArgumentError(`${label} must be JSON for ${param.format("full")}. ${messageOf(cause)}.`, {
      code: "INVALID_VALUE",
      abiType: param.format(),
      cause,
    });
  }
}

function readValue(param: ParamType, value: unknown, label: string, readName: NameReader): unknown {
  if (param.isArray() && Array.isArray(value))
    return value.map((item, at) => readValue(param.arrayChildren, item, `${label}[${at}]`, readName));
  if (param.isTuple()) {
    const readField = (field: ParamType | undefined, item: unknown, place: string): unknown =>
      field ? readValue(field, item, label + place, readName) : item;
    if (Array.isArray(value))
      return value.map((item, at) => readField(param.components[at], item, `[${at}]`));
    if (!isPlainObject(value)) return value;
    const fieldNamed = (key: string): ParamType | undefined =>
      param.components.find(({ name }) => name === key);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, readField(fieldNamed(key), item, `.${key}`)]),
    );
  }
  if (typeof value !== "string") return value;
  if (param.type === "address") return readName(value, label);
  if (param.type === "bool" && ["true", "false"].includes(value)) return value === "true";
  return /^u?int\d+$/.test(param.type) && /^0x[\da-f]+$/i.test(value) ? BigInt(value) : value;
}

export function readArgument(param: ParamType, text: string, label: string, readName: NameReader): unknown {
  const value = param.isArray() || param.isTuple() ? readJson(param, text, label) : text;
  return readValue(param, value, label, readName);
}

/** Picks the overload by the number of arguments. Their text cannot decide: `1` is a string too. */
export function chooseOverload<Fragment extends Callable>(
  name: string,
  overloads: readonly Fragment[],
  count: number,
): Fragment {
  const [chosen, ...others] = overloads.filter(({ inputs }) => inputs.length === count);
  if (chosen && others.length === 0) return chosen;
  if (chosen) {
    const choices = [chosen, ...others].map(
      ({ inputs }) => `'${name}(${inputs.map((input) => input.format()).join()})'`,
    );
    throw new ArgumentError(`${name} is overloaded. Give its signature: ${choices.join(" or ")}.`, {
      code: "AMBIGUOUS_OVERLOAD",
      subject: name,
    });
  }
  const forms = overloads.map(({ inputs }) => `(${inputs.map((input) => input.format("full")).join(", ")})`);
  throw new ArgumentError(
    `${name} takes ${forms.join(" or ")}, and got ${count} argument${count === 1 ? "" : "s"}.`,
    { code: "NO_MATCHING_OVERLOAD", subject: name },
  );
}

export function readArguments(
  subject: string,
  { inputs }: Callable,
  texts: readonly string[],
  readName: NameReader,
): unknown[] {
  return inputs.map((input, at) =>
    readArgument(input, texts[at]!, `${subject}: argument ${input.name || at + 1}`, readName),
  );
}
