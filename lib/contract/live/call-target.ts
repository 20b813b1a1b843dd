// What a method of a `LiveContract` calls: a function of the ABI, or the contract's `receive` or `fallback`.
import { FallbackFragment, type FunctionFragment, ParamType } from "ethers/abi";
import { hexlify } from "ethers/utils";
import type { AddressReader } from "../../abi/encode-arguments.js";
import { type Callable, matchCall } from "../../abi/match-call.js";
import type { ParsedAbi } from "../../abi/read-abi.js";
import { ArgumentError } from "../../core/errors.js";
import {
  decodeCallOutput,
  encodeCall,
  functionsOf,
  refuseUnpayable,
} from "../../reader/contract-functions.js";
import type { EvmSubject } from "../../reader/explain-failure.js";

/** A call whose arguments have been checked. */
export interface CheckedCall {
  /** The options that came before the arguments, which have yet to be checked. */
  options: Record<string, unknown>;
  isView: boolean;
  hasOutputs: boolean;
  /** Gives the call data. It throws if the call cannot take `tinybars`. */
  encode(tinybars: bigint): Promise<string>;
  decode(call: EvmSubject, output: string): unknown;
}

export interface CallTarget {
  name: string;
  /** Checks a call's arguments. `subject` is what errors call it. */
  check(subject: string, args: unknown[], readAddress: AddressReader): CheckedCall;
}

/** The functions of `overloads`, which share a name. */
export function functionTarget({ dialect }: ParsedAbi, overloads: FunctionFragment[]): CallTarget {
  return {
    name: overloads[0]!.name,
    check(subject, args, readAddress) {
      const matched = matchCall(subject, overloads, args, readAddress, dialect);
      const { fragment, options } = matched;
      return {
        options,
        isView: fragment.constant,
        hasOutputs: fragment.outputs.length > 0,
        encode: (tinybars) => encodeCall(subject, matched, tinybars),
        decode: (call, output) => decodeCallOutput(call, fragment, output),
      };
    },
  };
}

type HandlerName = "receive" | "fallback";

function handlerIn({ fragments }: ParsedAbi, name: HandlerName): FallbackFragment | undefined {
  // ethers has one class for both, and gives only `fallback` an input.
  return fragments
    .filter((fragment) => FallbackFragment.isFragment(fragment))
    .find(({ inputs }) => inputs.length > 0 === (name === "fallback"));
}

/** Throws if the contract would hand this call data to something other than its `fallback`. */
function refuseOtherTarget(subject: string, abi: ParsedAbi, data: string): void {
  const target =
    data === "0x"
      ? handlerIn(abi, "receive") && "receive()"
      : functionsOf(abi)
          .find(({ selector }) => data.startsWith(selector))
          ?.format();
  if (!target) return;
  throw new ArgumentError(`${subject} would not run, because this data calls ${target}. Call that instead.`, {
    code: "INVALID_VALUE",
    subject,
    argument: "data",
  });
}

/** A contract's `receive` or `fallback`. As in Solidity, the fallback stands in where there is no `receive`. */
export function handlerTarget(abi: ParsedAbi, name: HandlerName): CallTarget {
  const isFallback = name === "fallback";
  return {
    name,
    check(subject, args, readAddress) {
      const handler = handlerIn(abi, name) ?? handlerIn(abi, "fallback");
      if (!handler) {
        const missing = isFallback ? "no fallback function" : "neither a receive nor a fallback function";
        throw new ArgumentError(`${subject} cannot run, because the ABI has ${missing}.`, {
          code: "NOT_IN_ABI",
          subject,
        });
      }
      const forms: Callable[] = [{ inputs: [] }];
      if (isFallback) forms.push({ inputs: [ParamType.from("bytes data")] });
      const given = args[0] === undefined ? args.slice(1) : args;
      const { options, values } = matchCall(subject, forms, given, readAddress, abi.dialect);
      const data = hexlify((values[0] as Uint8Array | undefined) ?? "0x");
      if (isFallback) refuseOtherTarget(subject, abi, data);
      return {
        options,
        isView: false,
        // An ABI does not say whether a fallback returns anything, and its bytes have no encoding.
        hasOutputs: isFallback,
        encode(tinybars) {
          refuseUnpayable(subject, handler, tinybars);
          return Promise.resolve(data);
        },
        decode: (_call, output) => (isFallback ? output : undefined),
      };
    },
  };
}
