import { Fragment, Interface } from "ethers/abi";
import { isRecord } from "../compiler/check-options.js";
import type { JsonAbi } from "../compiler/compilation.js";
import { ArgumentError } from "../errors.js";
import { describeValue } from "../text/describe-value.js";

const MUTABILITIES: readonly unknown[] = [undefined, "pure", "view", "nonpayable", "payable"];

/**
 * solc writes some types that no encoder knows: fixed-point numbers and, in a library's ABI,
 * storage references and the Solidity names of enums and contracts.
 */
function hasUnencodableType(parameters: unknown): boolean {
  if (!Array.isArray(parameters)) return false;
  return parameters.filter(isRecord).some(({ type, internalType, components }) => {
    if (typeof type !== "string") return false;
    // Before solc 0.5.11 there is no internalType, and only its spelling gives such a name away.
    const isSolidityName =
      typeof internalType === "string"
        ? [`enum ${type}`, `contract ${type}`].includes(internalType)
        : /^[A-Z]/.test(type);
    return isSolidityName || /^u?fixed\d| storage/.test(type) || hasUnencodableType(components);
  });
}

function fragmentsOf(abi: readonly unknown[], subject: string): Fragment[] {
  return abi.flatMap((entry, index) => {
    const damaged = (problem: string, cause?: unknown): ArgumentError =>
      new ArgumentError(`${subject} is damaged: entry ${index} of its ABI ${problem}.`, { cause });
    if (!isRecord(entry)) throw damaged("is not an object");
    // ethers takes any word here, and would then pay for a view as for a write.
    if (!MUTABILITIES.includes(entry.stateMutability)) {
      throw damaged(`has an unknown stateMutability, ${describeValue(entry.stateMutability)}`);
    }
    try {
      return Fragment.from(entry);
    } catch (cause) {
      if ([entry.inputs, entry.outputs].some(hasUnencodableType)) return [];
      const { shortMessage, value } = cause as { shortMessage?: string; value?: unknown };
      const detail = shortMessage ? ` (${shortMessage}: ${describeValue(value)})` : "";
      throw damaged(`is not valid${detail}`, cause);
    }
  });
}

/** A checked copy of a JSON ABI. `subject` starts the message of the error, as in "The artifact". */
export function readJsonAbi(value: unknown, subject: string): JsonAbi {
  if (!Array.isArray(value)) throw new ArgumentError(`${subject} has no ABI: "abi" must be an array.`);
  fragmentsOf(value, subject);
  return structuredClone(value) as JsonAbi;
}

/** Given raw entries, ethers would print a warning for each that it cannot read. */
export function interfaceOf({ name, abi }: { name: string; abi: JsonAbi }): Interface {
  return new Interface(fragmentsOf(abi, name));
}
