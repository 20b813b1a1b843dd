import type { Plugin } from "vite";

const LIBRARY_FOLDER = "/dist/browser/";
/** The library's modules that are loaded on demand. An app's own dynamic imports are left alone. */
const ON_DEMAND = /import\(('\.\/(?:on-demand|traces|token-failure)\.js')\)/;

/** The import goes on a last line of its own, so that no line moves in a source map. */
function withStaticImport(code: string): { code: string; map: null } | null {
  const path = ON_DEMAND.exec(code)?.[1];
  if (path === undefined) return null;
  const rest = code.replace(ON_DEMAND, "Promise.resolve(loadedAtOnce)");
  return { code: `${rest}\nimport * as loadedAtOnce from ${path};\n`, map: null };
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
    transform: (code, id) => (isSingleFile && id.includes(LIBRARY_FOLDER) ? withStaticImport(code) : null),
  };
}
