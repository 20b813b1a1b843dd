// The parts of a contract call that a session and the reader share: finding the function, encoding and decoding.
import { FunctionFragment } from "ethers/abi";
import type { ParsedAbi } from "../abi/read-abi.js";
import { decodeResult } from "../abi/decode-values.js";
import { type AddressReader, type CheckedValue, encodeArguments } from "../abi/encode-arguments.js";
import { matchCall } from "../abi/match-call.js";
import { isSignatureTooDeep } from "../abi/nesting.js";
import type { Hex } from "../abi/types/values.js";
import type { Dialect } from "../core/dialect.js";
import { ArgumentError } from "../core/errors.js";
import { describeValue } from "../core/text/describe-value.js";
import { suggestName } from "../core/text/nearest-name.js";
import type { EvmSubject } from "./explain-failure.js";

export function functionsOf(abi: ParsedAbi): FunctionFragment[] {
  const functions = abi.fragments.filter((fragment) => FunctionFragment.isFragment(fragment));
  // ABIs that were joined may list a function twice.
  return [...new Map(functions.map((fragment) => [fragment.format(), fragment])).values()];
}

/** A signature as the ABI writes it, whatever its spaces, argument names and `uint` shorthand. */
function normalized(nameOrSignature: string): string {
  try {
    const isParsable = nameOrSignature.includes("(") && !isSignatureTooDeep(nameOrSignature);
    return isParsable ? FunctionFragment.from(nameOrSignature).format() : nameOrSignature;
  } catch {
    return String(nameOrSignature);
  }
}

/** Gives all overloads of a name, or the function with a signature. It throws if there is none. */
export function overloadsOf(
  functions: readonly FunctionFragment[],
  nameOrSignature: string,
): FunctionFragment[] {
  const wanted = normalized(nameOrSignature);
  const overloads = functions.filter((entry) => entry.name === wanted || entry.format() === wanted);
  if (overloads.length > 0) return overloads;
  const known = functions.map((entry) => (wanted.includes("(") ? entry.format() : entry.name));
  const [received, choices] = [describeValue(nameOrSignature), [...new Set(known)]];
  throw new ArgumentError(`The ABI has no function ${received}. ${suggestName(wanted, choices)}`, {
    code: "NOT_IN_ABI",
    received,
    choices,
  });
}

/**
 * Gives `owner` a method for each function whose name is free. `then` is skipped, as it would make `owner` a promise.
 * A `reserved` name is not free although `owner` lacks it, and a `yielding` one is free although `owner` has it.
 */
export function defineMethods(
  owner: { getFunction(name: never): unknown },
  functions: readonly FunctionFragment[],
  { reserved = [], yielding = [] }: { reserved?: readonly string[]; yielding?: readonly string[] } = {},
): void {
  for (const { name } of functions) {
    const isTaken = name in owner || name === "then" || reserved.includes(name);
    if (isTaken && !yielding.includes(name)) continue;
    const value = owner.getFunction(name as never);
    Object.defineProperty(owner, name, { value, enumerable: true, configurable: true, writable: true });
  }
}

/** Throws if HBAR is sent to a function that is not payable. */
export function refuseUnpayable(subject: string, { payable }: { payable: boolean }, tinybars: bigint): void {
  if (tinybars > 0n && !payable)
    throw new ArgumentError(`${subject} is not payable, so it takes no amount.`, {
      code: "NOT_PAYABLE",
      subject,
      argument: "amount",
    });
}

/** Throws if options were given to `encode`. Call data cannot carry them, so an amount would be lost. */
export function refuseOptions(subject: string, options: object): void {
  if (Object.keys(options).length === 0) return;
  throw new ArgumentError(`The call data of ${subject} holds only arguments, so it takes no options.`, {
    code: "UNKNOWN_OPTION",
    subject,
    choices: [],
  });
}

/** Encodes the call data as `0x` hex. It throws if HBAR is sent to a function that is not payable. */
export async function encodeCall(
  subject: string,
  { fragment, values }: { fragment: FunctionFragment; values: CheckedValue[] },
  tinybars: bigint,
): Promise<string> {
  refuseUnpayable(subject, fragment, tinybars);
  return fragment.selector + (await encodeArguments(fragment.inputs, values)).slice(2);
}

/** Gives the call data for the overload that fits `args`. */
export async function callDataOf(
  subject: string,
  overloads: readonly FunctionFragment[],
  args: readonly unknown[],
  readAddress: AddressReader,
  dialect?: Dialect,
): Promise<Hex> {
  const matched = matchCall(subject, overloads, args, readAddress, dialect);
  refuseOptions(subject, matched.options);
  return (await encodeCall(subject, matched, 0n)) as Hex;
}

export function decodeCallOutput(
  { subject, contract, abi }: EvmSubject,
  { outputs }: FunctionFragment,
  output: string,
): unknown {
  try {
    const result = decodeResult(outputs, output);
    return abi?.dialect ? abi.dialect.result(outputs, result) : result;
  } catch (cause) {
    const got = output === "0x" ? "nothing: it may have been deleted, or" : "other data:";
    throw new ArgumentError(
      `${subject} should return (${outputs.map((type) => type.format()).join(",")}), ` +
        `but ${contract?.id} returned ${got} the ABI may not be this contract's.`,
      { code: "RESULT_MISMATCH", subject, contractId: contract?.id, cause },
    );
  }
}
