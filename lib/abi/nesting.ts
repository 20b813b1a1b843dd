// How deep an ABI's types nest. It is measured before ethers parses them, because its parser copies the rest of a
// signature at every parenthesis, and a few thousand of those exhaust the heap.
import { isObject } from "../core/shapes.js";

/** Arrays and structs within each other. Every walk of a type or a value recurses that deep. */
export const MAX_NESTING = 32;

/** Whether the structs of a human-readable signature nest too deep. Its arrays are cheap to parse, and show then. */
export function isSignatureTooDeep(text: string): boolean {
  // The outermost parentheses hold the parameters, and are no struct.
  let depth = -1;
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}

/** Takes JSON's parameters, ethers' own, and the text that ethers accepts in place of either. */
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
