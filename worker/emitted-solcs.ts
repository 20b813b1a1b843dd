import { lazySolc, type Solc, type Soljson, type Toolchain } from "../lib/compiler/solc.js";
import { type BundledCompiler, SOLC_GLOBAL } from "../lib/compiler/worker-messages.js";
import { ConfigurationError } from "../lib/core/errors.js";

declare function importScripts(url: string): void;

const solcByUrl = new Map<string, Solc>();

function loadSoljson(url: string): Soljson {
  const scope = self as { [SOLC_GLOBAL]?: () => Soljson };
  importScripts(url);
  const start = scope[SOLC_GLOBAL];
  delete scope[SOLC_GLOBAL];
  if (!start)
    throw new ConfigurationError(`${url} is not the script that the plugin emitted.`, {
      code: "COMPILER_UNAVAILABLE",
    });
  return start();
}

/** The compilers that were emitted with the app. Each is downloaded when a compile first needs it. */
export function emittedToolchain(emitted: BundledCompiler["solcs"]): Toolchain {
  return {
    solcs: () =>
      emitted.map(({ version, url }) => {
        const solc = solcByUrl.get(url) ?? lazySolc(version, () => loadSoljson(url));
        solcByUrl.set(url, solc);
        return solc;
      }),
    advice:
      "A bundle has the versions that the files of its contracts folder need, so add such a file and rebuild. It also has the one in the plugin's compiler.version.",
  };
}
