import { ErrorFragment } from "ethers/abi";
import type { ParsedAbi } from "./read-abi.js";
import type { Revert } from "../core/errors.js";
import { decodeValues } from "./decode-values.js";
import { type AddressLabel, showArguments, withNames } from "./show-values.js";

const PANICS: Record<number, string> = {
  0x00: "generic panic",
  0x01: "assertion failed",
  0x11: "arithmetic overflow or underflow",
  0x12: "division or modulo by zero",
  0x21: "value out of range for its enum",
  0x22: "corrupt byte array in storage",
  0x31: "pop() on an empty array",
  0x32: "array index out of bounds",
  0x41: "out of memory",
  0x51: "call of an unset function variable",
};

/** A revert, with the words for it in a message. */
export interface DecodedRevert extends Revert {
  /** The `reason`, with names in place of the addresses that have one. */
  description: string | undefined;
}

function reasonOf(fragment: ErrorFragment, values: unknown[], label?: AddressLabel): string {
  const signature = fragment.format();
  if (signature === "Error(string)") return String(values[0]);
  if (signature === "Panic(uint256)") {
    const code = values[0] as bigint;
    return `${PANICS[Number(code)] ?? "unknown panic"} (panic 0x${code.toString(16).padStart(2, "0")})`;
  }
  return `${fragment.name}(${showArguments(fragment.inputs, values, label)})`;
}

/** Decodes revert data as a `require` message, a panic or a custom error of the ABI or of `others`. */
export function decodeRevert(
  abi: ParsedAbi | undefined,
  data: string,
  others: readonly string[] = [],
  label?: AddressLabel,
): DecodedRevert {
  const selector = data.slice(0, 10).toLowerCase();
  const fragment = [
    ErrorFragment.from("Error(string)"),
    ErrorFragment.from("Panic(uint256)"),
    ...(abi?.fragments.filter((entry) => ErrorFragment.isFragment(entry)) ?? []),
    ...others.map((signature) => ErrorFragment.from(signature)),
  ].find((candidate) => candidate.selector === selector);
  try {
    if (fragment) {
      const values = decodeValues(fragment.inputs, `0x${data.slice(10)}`);
      const [reason, description] = [reasonOf(fragment, values), reasonOf(fragment, values, label)];
      return {
        reason,
        description,
        errorName: fragment.name,
        args: withNames(fragment.inputs, values),
        data,
      };
    }
  } catch {
    // A contract may revert with any bytes; those that only begin like a known error are reported raw.
  }
  return { reason: undefined, description: undefined, errorName: undefined, args: withNames([], []), data };
}
