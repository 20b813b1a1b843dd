import { Interface } from "ethers/abi";
import { fragmentsOf } from "../abi/read-fragments.js";
import type { JsonAbi } from "../compiler/compilation.js";
import { ArgumentError } from "../core/errors.js";

/** A checked copy of a JSON ABI. `subject` starts the message of the error, as in "The artifact". */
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

/** Given raw entries, ethers would print a warning for each that it cannot read. */
export function interfaceOf({ name, abi }: { name: string; abi: JsonAbi }): Interface {
  return new Interface(fragmentsOf(abi, name));
}
