// Tells the user of settings that they seem to have meant for Tendril, and that it does not read.
import type { Missing } from "./environment/source.js";
import type { Layer } from "./layers.js";

const warnedOf = new Set<Missing>();

/** Gives advice for an error about what is `missing`, if something that Tendril does not read was meant for it. */
export function adviceOnOverlooked(layers: readonly Layer[], missing: Missing): string | undefined {
  return layers.flatMap(({ overlooked }) => overlooked?.(missing) ?? []).join("\n  ") || undefined;
}

/** Gives that advice for a warning, which a process shows only once. */
export function firstAdviceOnOverlooked(layers: readonly Layer[], missing: Missing): string | undefined {
  const advice = warnedOf.has(missing) ? undefined : adviceOnOverlooked(layers, missing);
  if (advice) warnedOf.add(missing);
  return advice;
}
