import type { Fragment } from "ethers/abi";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { isObject } from "../core/shapes.js";
import type { Dialect } from "../core/dialect.js";
import { entryOf, fragmentsOf } from "./read-fragments.js";

/**
 * A contract's ABI: JSON, human-readable signatures, an ethers `Interface`, or an object with an `abi`, such as an
 * artifact. An ABI that is written `as const` also types the contract's methods and events.
 *
 * @example
 * const abi = ["function count() view returns (uint256)", "event Changed(uint256 count)"] as const;
 */
export type Abi =
  | string
  | readonly (string | object)[]
  | { readonly fragments: readonly object[] }
  | { readonly abi: readonly (string | object)[] };

/** The part of ethers' `Interface` that Tendril needs, so that a page which only attaches need not bundle the class. */
export interface ParsedAbi {
  readonly fragments: readonly Fragment[];
  /** The dialect of the session through which the contract is used. */
  readonly dialect?: Dialect;
}

function entriesOf(abi: unknown): unknown {
  if (typeof abi === "string") {
    try {
      return entriesOf(JSON.parse(abi.trim()));
    } catch (cause) {
      throw new ArgumentError("The abi is a string, but not JSON. Give signatures as an array.", {
        code: "INVALID_ABI",
        argument: "abi",
        cause,
      });
    }
  }
  if (!isObject(abi) || Array.isArray(abi)) return abi;
  if (!Array.isArray(abi.fragments)) return abi.abi;
  return abi.fragments.map(entryOf);
}

/** Reads an ABI in any accepted form. */
export function readAbi(abi: unknown): ParsedAbi {
  const entries = entriesOf(abi);
  if (!Array.isArray(entries)) {
    const [expected, received] = ["an array or an Interface", describeValue(abi)];
    throw new ArgumentError(`The abi must be ${expected}, not ${received}.`, {
      code: "INVALID_ABI",
      argument: "abi",
      expected,
      received,
    });
  }
  return { fragments: fragmentsOf(entries, "What was given as abi") };
}
