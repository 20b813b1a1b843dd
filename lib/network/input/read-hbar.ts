import { Hbar } from "@hashgraph/sdk";
import { ArgumentError } from "../../errors.js";
import { describeValue } from "../../text/describe-value.js";
import { exactInteger, hasMethod } from "../../values/shapes.js";
import { MAX_INT64, type Reader, refuse } from "./read-options.js";

/** An `Hbar`, a number or string in HBAR (`1.5`), a string in tinybars (`"100t"`) or a bigint in tinybars. */
export type HbarAmount = Hbar | number | string | bigint;

const DECIMALS = 8;
/** A double keeps this many decimal digits. A number with more has been rounded already. */
const EXACT_DIGITS = 15;

function decimalOf(amount: number, label: string): string {
  if (!Number.isSafeInteger(amount) && Number(amount.toPrecision(EXACT_DIGITS)) !== amount) {
    refuse(label, "an exact amount: give a string in HBAR, or a bigint in tinybars", amount);
  }
  return amount.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 });
}

function tinybarsOf(value: unknown, label: string): bigint | undefined {
  if (typeof value === "bigint") return value;
  // Hbar.toTinybars() wraps around past 2^63, so the amount is read in HBAR.
  if (hasMethod(value, "toTinybars") && hasMethod(value, "toBigNumber")) {
    return tinybarsOf((value as unknown as Hbar).toBigNumber().toFixed(), label);
  }
  const text = typeof value === "number" ? decimalOf(value, label) : value;
  const match = typeof text === "string" ? /^(-?)(?=\.?\d)(\d*)(?:\.(\d+))?(t?)$/.exec(text.trim()) : null;
  if (!match) return undefined;
  const [, sign, whole, fraction = "", unit] = match;
  const decimals = unit ? 0 : DECIMALS;
  if (/[1-9]/.test(fraction.slice(decimals))) {
    throw new ArgumentError(`${label} has a fraction of a tinybar: ${describeValue(value)}.`);
  }
  return exactInteger(`${sign}0${whole}${fraction.slice(0, decimals).padEnd(decimals, "0")}`);
}

/** An HBAR amount in tinybars, exactly. */
export const readTinybars: Reader<bigint> = (value, label) => {
  const tinybars = tinybarsOf(value, label);
  if (tinybars === undefined) {
    refuse(label, 'an Hbar, a number or string in HBAR, or tinybars as a bigint or "100t"', value);
  }
  if (tinybars < 0n) throw new ArgumentError(`${label} must not be negative, and is ${tinybars} tinybars.`);
  return tinybars <= MAX_INT64 ? tinybars : refuse(label, "less than 2^63 tinybars", value);
};

export function toHbar(tinybars: bigint): Hbar {
  return Hbar.fromTinybars(tinybars.toString());
}

export const readHbar: Reader<Hbar> = (value, label) => toHbar(readTinybars(value, label));
