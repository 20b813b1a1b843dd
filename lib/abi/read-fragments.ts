import { Fragment } from "ethers/abi";
import { ArgumentError } from "../core/errors.js";
import { describeValue, printable } from "../core/text/describe-value.js";
import { hasMethod, isObject } from "../core/shapes.js";
import { readFunctionTypes, withFunctionTypes } from "./function-type.js";
import { isSignatureTooDeep, MAX_NESTING, nestsTooDeep } from "./nesting.js";

const MUTABILITIES: readonly unknown[] = [undefined, "pure", "view", "nonpayable", "payable"];

/**
 * solc writes some types that no encoder knows: fixed-point numbers and, in a library's ABI,
 * storage references and the Solidity names of enums and contracts.
 */
function hasUnencodableType(parameters: unknown): boolean {
  if (!Array.isArray(parameters)) return false;
  return parameters.filter(isObject).some(({ type, internalType, components }) => {
    if (typeof type !== "string") return false;
    // Before solc 0.5.11 there is no internalType, and only its spelling gives such a name away.
    const isSolidityName =
      typeof internalType === "string"
        ? [`enum ${type}`, `contract ${type}`].includes(internalType)
        : /^[A-Z]/.test(type);
    return isSolidityName || /^u?fixed\d| storage/.test(type) || hasUnencodableType(components);
  });
}

/** Converts an ethers fragment to JSON, the only form on which ethers 5 and every copy of ethers 6 agree. */
export function entryOf(fragment: unknown): unknown {
  if (!hasMethod(fragment, "format")) return fragment;
  const entry = JSON.parse(String(fragment.format("json"))) as { inputs?: object[] };
  // ethers 6 leaves `indexed` out of an array's JSON.
  (fragment as Partial<Fragment>).inputs?.forEach(({ indexed }, at) => {
    if (indexed) Object.assign(entry.inputs![at]!, { indexed });
  });
  return entry;
}

function parseEntry(given: string | Record<string, unknown>): Fragment {
  const entry =
    typeof given === "string" ? readFunctionTypes(given, (text) => entryOf(Fragment.from(text))) : given;
  if (!isObject(entry) || hasMethod(entry, "format")) return Fragment.from(entry);
  // Of a constructor, ethers reads only the old `payable` field, and of a fallback only the new `stateMutability`.
  const isPayable =
    entry.type === "constructor"
      ? entry.stateMutability === "payable"
      : entry.type === "fallback" && entry.payable === true;
  return Fragment.from(
    withFunctionTypes(isPayable ? { stateMutability: "payable", ...entry, payable: true } : entry),
  );
}

/**
 * Parses an ABI's entries, and leaves out those with a type that cannot be encoded. It throws for a malformed entry,
 * which ethers alone would skip with a warning.
 */
export function fragmentsOf(abi: readonly unknown[], subject: string): Fragment[] {
  return abi.flatMap((entry, index) => {
    const damaged = (problem: string, cause?: unknown): ArgumentError =>
      new ArgumentError(`${subject} is damaged: entry ${index} of its ABI ${problem}.`, {
        code: "INVALID_ABI",
        subject,
        cause,
      });
    if (!isObject(entry) && typeof entry !== "string") throw damaged("is not an object");
    const fields = isObject(entry) ? entry : {};
    // This is how ethers 6 writes a constructor that is not payable.
    const isEthersSpelling = fields.type === "constructor" && fields.stateMutability === "undefined";
    // ethers accepts any stateMutability, so a misspelt "view" would be sent and paid for as a write.
    if (!isEthersSpelling && !MUTABILITIES.includes(fields.stateMutability)) {
      throw damaged(`has an unknown stateMutability, ${describeValue(fields.stateMutability)}`);
    }
    const checkNesting = ({ inputs, outputs }: { inputs?: unknown; outputs?: unknown }): void => {
      if (
        (typeof entry === "string" && isSignatureTooDeep(entry)) ||
        [inputs, outputs].some((list) => nestsTooDeep(list))
      )
        throw damaged(`nests arrays and structs more than ${MAX_NESTING} deep`);
    };
    checkNesting(fields);
    let fragment: Fragment;
    try {
      fragment = parseEntry(entry);
    } catch (cause) {
      if ([fields.inputs, fields.outputs].some(hasUnencodableType)) return [];
      const { shortMessage, value } = cause as { shortMessage?: string; value?: unknown };
      const culprit = value === undefined ? "" : `: ${describeValue(value)}`;
      const detail = shortMessage ? ` (${printable(shortMessage)}${culprit})` : "";
      throw damaged(`is not valid${detail}`, cause);
    }
    // A signature shows its full depth only once it is parsed.
    checkNesting(fragment);
    return fragment;
  });
}
