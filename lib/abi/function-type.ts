// The ABI type `function` is an address and a selector. It is encoded as `bytes24` is, but keeps its own name in
// signatures, and so in selectors and topics. ethers does not know it, so it gets a `bytes24` that prints as `function`.
import { type FormatType, ParamType } from "ethers/abi";
import { isObject } from "../core/shapes.js";

const FUNCTION_TYPE = /^function(?=\[|$)/;
/** ethers parses this spelling of `bytes24` and keeps it, and no compiler writes it. */
const MARKER = "bytes024";

function readParameter(parameter: unknown): unknown {
  if (!isObject(parameter) || typeof parameter.type !== "string") return parameter;
  if (!FUNCTION_TYPE.test(parameter.type)) return withFunctionTypes(parameter);
  const standIn = ParamType.from(
    { ...parameter, type: parameter.type.replace(FUNCTION_TYPE, "bytes24") },
    true,
  );
  const format = standIn.format.bind(standIn);
  return Object.defineProperty(standIn, "format", {
    value: (style?: FormatType) => format(style).replace("bytes24", "function"),
  });
}

/** Gives a copy of a JSON entry or struct that ethers can parse, although it has parameters of the type `function`. */
export function withFunctionTypes(entry: Record<string, unknown>): Record<string, unknown> {
  const copy = { ...entry };
  for (const list of ["inputs", "outputs", "components"]) {
    const parameters = entry[list];
    if (Array.isArray(parameters)) copy[list] = parameters.map(readParameter);
  }
  return copy;
}

/**
 * Gives the JSON entry of a human-readable signature that has the type `function`, and any other signature as it is.
 * `toJson` parses a signature that has only types which ethers knows.
 */
export function readFunctionTypes(signature: string, toJson: (signature: string) => unknown): unknown {
  const marked = signature.replace(/([(,]\s*)function\b(?!\$)/g, `$1${MARKER}`);
  if (marked === signature) return signature;
  return JSON.parse(JSON.stringify(toJson(marked)).replaceAll(`"type":"${MARKER}`, '"type":"function'));
}
