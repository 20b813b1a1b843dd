import type { Plugin } from "vite";

const LOADER = "/dist/browser/session/load-on-demand.js";
const AT_ONCE = 'import * as code from "./on-demand.js";\nexport const onDemand = async () => code;\n';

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
    load: (id) => (isSingleFile && id.endsWith(LOADER) ? AT_ONCE : null),
  };
}
