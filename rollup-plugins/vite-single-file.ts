import type { Plugin } from "vite";

/** The library's files that each load a module on demand, with the name of the function that does, and that module. */
const LOADERS = [
  ["/dist/browser/session/load-on-demand.js", "onDemand", "./on-demand.js"],
  ["/dist/browser/contract/trace/load-traces.js", "loadTraces", "./traces.js"],
] as const;

function loaderAtOnce(id: string): string | null {
  const [, name, path] = LOADERS.find(([file]) => id.endsWith(file)) ?? [];
  return name ? `import * as code from "${path}";\nexport const ${name} = async () => code;\n` : null;
}

/**
 * Imports the library's on-demand code statically where the output is one file, which holds that code anyway.
 * Vite 8 would otherwise wrap every module that the code reaches, the SDK's too, which adds 11 KB after gzip.
 */
export function viteSingleFilePlugin(): Plugin {
  let isSingleFile = false;
  return {
    name: "tendril-single-file",
    apply: "build",
    enforce: "pre",
    configResolved({ build }) {
      // Vite 6 and 7 have no such options, and add no wrappers.
      const outputs = [build.rolldownOptions?.output ?? {}].flat();
      isSingleFile = outputs.every((output) => output.codeSplitting === false || output.inlineDynamicImports);
    },
    load: (id) => (isSingleFile ? loaderAtOnce(id) : null),
  };
}
