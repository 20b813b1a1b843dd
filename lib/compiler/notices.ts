import { printable } from "../core/text/describe-value.js";
import type { Compilation } from "./compilation.js";

const told = new Set<string>();

/** Prints those of a compile's notices that this process has not printed yet. */
export function tellNotices(compilation: Compilation): Compilation {
  for (const notice of compilation.notices) {
    if (!told.has(notice)) console.warn(printable(notice));
    told.add(notice);
  }
  return compilation;
}
