import type { ParamType } from "ethers/abi";
import type { Revert } from "../core/errors.js";
import { isObject } from "../core/shapes.js";

/** Gives the words for an address in a message. */
export type AddressLabel = (address: string) => string;

/** Shows a decoded value on one line. Text is quoted, so that it cannot be mistaken for further fields or for a name. */
export function showValue(value: unknown, label: AddressLabel = (address) => address): string {
  if (Array.isArray(value)) return `[${value.map((item) => showValue(item, label)).join(", ")}]`;
  if (isObject(value)) return `{ ${showFields(value, label)} }`;
  if (typeof value !== "string") return String(value);
  if (!/^0x[\da-f]*$/i.test(value)) return JSON.stringify(value);
  return value.length === 42 ? label(value) : value;
}

export function showFields(values: object, label?: AddressLabel): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}: ${showValue(value, label)}`)
    .join(", ");
}

export function showArguments(
  inputs: readonly Pick<ParamType, "name">[],
  values: readonly unknown[],
  label?: AddressLabel,
): string {
  return inputs.map(({ name }, at) => `${name ? `${name}: ` : ""}${showValue(values[at], label)}`).join(", ");
}

/** Lets decoded arguments be read by name too. */
export function withNames(inputs: readonly ParamType[], values: unknown[]): Revert["args"] {
  for (const [at, { name }] of inputs.entries()) {
    // The names are not enumerable, so that the arguments still equal a plain array.
    if (name && name !== "length")
      Object.defineProperty(values, name, { value: values[at], configurable: true });
  }
  return values as unknown as Revert["args"];
}
