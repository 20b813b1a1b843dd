import type { Plugin } from "rollup";

/** The library loads a part of itself on demand, which Rollup refuses where the output cannot be split. */
export function singleFilePlugin(): Plugin {
  return {
    name: "tendril-single-file",
    outputOptions(options) {
      const isSingle = options.file !== undefined || ["iife", "umd"].includes(options.format ?? "");
      return isSingle ? { ...options, inlineDynamicImports: options.inlineDynamicImports ?? true } : null;
    },
  };
}
