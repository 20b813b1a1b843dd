import type { Fragment, FunctionFragment, ParamType } from "ethers/abi";
import { decodeResult, decodeValues } from "../../abi/decode-values.js";
import { withNames } from "../../abi/show-values.js";
import type { KnownContracts } from "../../client/known-contracts.js";
import type { CallFrame } from "../../core/call-frame.js";
import { agreedFragment, knownFragments, ofType } from "../known/known-fragments.js";

/** A call's function and arguments. */
export interface DecodedCall {
  fragment?: FunctionFragment;
  name?: string;
  args?: CallFrame["args"];
}

export const selectorOf = (input: string): string => input.slice(0, 10);

export function functionFor(fragments: readonly Fragment[], input: string): FunctionFragment | undefined {
  return ofType(fragments, "function").find(({ selector }) => selector === selectorOf(input));
}

/** The function with this selector in any ABI that the session knows, unless those disagree. */
export function anyFunctionFor(known: KnownContracts, input: string): FunctionFragment | undefined {
  return agreedFragment(
    knownFragments(known, "function").filter(({ selector }) => selector === selectorOf(input)),
  );
}

/** A contract may be called with any bytes, and may return any. What does not fit the ABI stays undecoded. */
function unlessMalformed<Value>(decode: () => Value): Value | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

export function decodeArguments(inputs: readonly ParamType[], data: string): CallFrame["args"] {
  return unlessMalformed(() => withNames(inputs, decodeValues(inputs, data, true)));
}

export function decodeCall(fragment: FunctionFragment, input: string): DecodedCall {
  return { fragment, name: fragment.name, args: decodeArguments(fragment.inputs, `0x${input.slice(10)}`) };
}

export function decodeOutput(fragment: FunctionFragment | undefined, output: string): unknown {
  return fragment && unlessMalformed(() => decodeResult(fragment.outputs, output));
}
