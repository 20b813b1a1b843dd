import { Interface } from "ethers/abi";
import { fragmentsOf } from "../abi/read-fragments.js";
import type { JsonAbi } from "../compiler/compilation.js";
import { ArgumentError } from "../core/errors.js";

/** Checks a JSON ABI, and gives a copy of it. `subject`, such as "The artifact", starts an error's message. */
export function readJsonAbi(value: unknown, subject: string): JsonAbi {
  if (!Array.isArray(value))
    throw new ArgumentError(`${subject} has no ABI: "abi" must be an array.`, {
      code: "INVALID_ABI",
      subject,
    });
  const stray = value.findIndex((entry) => typeof entry === "string");
  if (stray >= 0)
    throw new ArgumentError(`${subject} is damaged: entry ${stray} of its ABI is not an object.`, {
      code: "INVALID_ABI",
      subject,
    });
  fragmentsOf(value, subject);
  try {
    return structuredClone(value) as JsonAbi;
  } catch (cause) {
    throw new ArgumentError(`${subject} is damaged: its ABI nests too deep, or is not JSON.`, {
      code: "INVALID_ABI",
      subject,
      cause,
    });
  }
}

/**
 * Makes an ethers `Interface`. The entries are parsed first, since ethers prints a warning for each that it cannot
 * read.
 */
export function interfaceOf({ name, abi }: { name: string; abi: JsonAbi }): Interface {
  return new Interface(fragmentsOf(abi, name));
}
