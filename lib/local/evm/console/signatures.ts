import { toHex, utf8 } from "../../protocol/bytes.js";
import { keccak256 } from "../../protocol/crypto.js";

/** A function that the `console.sol` of Tendril, Hardhat or forge-std calls. */
export interface ConsoleSignature {
  name: "log" | "table";
  types: readonly string[];
}

const MIXED_TYPES = ["uint256", "string", "bool", "address"];
const MAX_MIXED_VALUES = 4;
const FIXED_BYTES = Array.from({ length: 32 }, (_, index) => `bytes${index + 1}`);
const COLUMN_TYPES = [...MIXED_TYPES, "int256", "bytes32"].map((type) => `${type}[]`);

/** Gives every list of up to `length` of the types that `log` mixes, the empty one included. */
function mixesUpTo(length: number): string[][] {
  const rests = length === 0 ? [] : mixesUpTo(length - 1);
  return [[], ...MIXED_TYPES.flatMap((first) => rests.map((rest) => [first, ...rest]))];
}

function listSignatures(): ConsoleSignature[] {
  const singles = ["int256", "bytes", ...FIXED_BYTES].map((type) => [type]);
  const logs = [...mixesUpTo(MAX_MIXED_VALUES), ...singles, ["string", "int256"]];
  const tables = COLUMN_TYPES.flatMap((column) => [[column], ["string[]", column]]);
  return [
    ...logs.map((types) => ({ name: "log", types }) as const),
    ...tables.map((types) => ({ name: "table", types }) as const),
  ];
}

function indexBySelector(): Map<string, ConsoleSignature> {
  const index = new Map<string, ConsoleSignature>();
  for (const signature of listSignatures()) {
    const text = `${signature.name}(${signature.types.join()})`;
    // Older versions of both libraries hash `uint` and `int`, against the ABI's rules.
    for (const spelling of new Set([text, text.replaceAll("int256", "int")]))
      index.set(toHex(keccak256(utf8(spelling)).subarray(0, 4)), signature);
  }
  return index;
}

/** It takes some 650 hashes, so it is built when a contract first logs. */
let bySelector: Map<string, ConsoleSignature> | undefined;

export function findSignature(selector: Uint8Array): ConsoleSignature | undefined {
  return (bySelector ??= indexBySelector()).get(toHex(selector));
}
