// The parts of a contract call that a session and the reader share: finding the function, encoding and decoding.
import { FunctionFragment } from "ethers/abi";
import type { ParsedAbi } from "../abi/read-abi.js";
import { decodeResult } from "../abi/decode-values.js";
import { type CheckedValue, encodeArguments } from "../abi/encode-arguments.js";
import { isSignatureTooDeep } from "../abi/nesting.js";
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
 */
export function defineMethods(
  owner: { getFunction(name: never): unknown },
  functions: readonly FunctionFragment[],
  reserved: readonly string[] = [],
): void {
  for (const { name } of functions) {
    if (name in owner || name === "then" || reserved.includes(name)) continue;
    const value = owner.getFunction(name as never);
    Object.defineProperty(owner, name, { value, enumerable: true, configurable: true, writable: true });
  }
}

/** Encodes the call data as `0x` hex. It throws if HBAR is sent to a function that is not payable. */
export async function encodeCall(
  subject: string,
  { fragment, values }: { fragment: FunctionFragment; values: CheckedValue[] },
  tinybars: bigint,
): Promise<string> {
  if (tinybars > 0n && !fragment.payable)
    throw new ArgumentError(`${subject} is not payable, so it takes no amount.`, {
      code: "NOT_PAYABLE",
      subject,
      argument: "amount",
    });
  return fragment.selector + (await encodeArguments(fragment.inputs, values)).slice(2);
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
