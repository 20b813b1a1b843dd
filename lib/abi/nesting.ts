// How deep an ABI's types nest. It is measured before ethers parses them, because its parser copies the rest of a
// signature at every parenthesis, and a few thousand of those exhaust the heap.
import { isObject } from "../core/shapes.js";

/** How deep arrays and structs may nest. Every walk of a type or a value recurses that deep. */
export const MAX_NESTING = 32;

/** Whether a human-readable signature nests structs too deep. Arrays are cheap to parse, and are checked afterwards. */
export function isSignatureTooDeep(text: string): boolean {
  // The outermost parentheses hold the parameters, and are no struct.
  let depth = -1;
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}

/** Whether parameters nest too deep. They may be JSON, ethers' `ParamType`s, or the text that ethers takes for them. */
export function nestsTooDeep(parameters: unknown, room = MAX_NESTING): boolean {
  return (
    Array.isArray(parameters) &&
    parameters.some((parameter) => {
      if (!isObject(parameter)) return typeof parameter === "string" && isSignatureTooDeep(parameter);
      const { type, baseType, components, arrayChildren } = parameter;
      if (arrayChildren) return room < 1 || nestsTooDeep([arrayChildren], room - 1);
      const dimensions = !baseType && typeof type === "string" ? type.split("[").length - 1 : 0;
      const left = room - dimensions - (components ? 1 : 0);
      return left < 0 || nestsTooDeep(components, left);
    })
  );
}
