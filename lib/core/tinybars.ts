import { describeValue } from "./text/describe-value.js";
import { argumentError, MAX_INT64, type Reader, refuse } from "./options.js";
import { exactInteger, hasMethod } from "./shapes.js";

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
    return tinybarsOf((value.toBigNumber() as { toFixed(): string }).toFixed(), label);
  }
  const text = typeof value === "number" ? decimalOf(value, label) : value;
  const match = typeof text === "string" ? /^(-?)(?=\.?\d)(\d*)(?:\.(\d+))?(t?)$/.exec(text.trim()) : null;
  if (!match) return undefined;
  const [, sign, whole, fraction = "", unit] = match;
  const decimals = unit ? 0 : DECIMALS;
  if (/[1-9]/.test(fraction.slice(decimals))) {
    throw argumentError("INVALID_VALUE", label, `has a fraction of a tinybar: ${describeValue(value)}.`);
  }
  return exactInteger(`${sign}0${whole}${fraction.slice(0, decimals).padEnd(decimals, "0")}`);
}

/** Reads an amount of HBAR in any accepted form, and gives it in tinybars without rounding. */
export const readTinybars: Reader<bigint> = (value, label) => {
  const tinybars = tinybarsOf(value, label);
  if (tinybars === undefined) {
    refuse(label, 'an Hbar, a number or string in HBAR, or tinybars as a bigint or "100t"', value);
  }
  if (tinybars < 0n)
    throw argumentError("INVALID_VALUE", label, `must not be negative, and is ${tinybars} tinybars.`);
  return tinybars <= MAX_INT64 ? tinybars : refuse(label, "less than 2^63 tinybars", value);
};
