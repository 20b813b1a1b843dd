// Node has no way to pick one of two packages in a static import, so these load the app's SDK while Tendril loads.
// sdk-modules.mjs writes the small modules that call them, and package.json's `imports` leads Node to those.

import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";
import { chooseSdk, type InstalledSdk, PROTOBUFS } from "./choose-sdk.js";

interface ModuleInternals {
  _compile(source: string, path: string, format: "module" | "commonjs"): void;
}

/** The folder of the script that Node was started with, and the working folder, as far as each exists. */
function foldersOfProcess(): string[] {
  const script = process.argv[1];
  // The script may be a link in a `bin` folder, or be named without its extension.
  const scriptFolder = (path: string): string => dirname(createRequire(path).resolve(path));
  const finders = [() => scriptFolder(script ?? ""), () => process.cwd()];
  return finders.flatMap((find) => {
    try {
      return find();
    } catch {
      return [];
    }
  });
}

/** The choice is made once, so that the SDK and its protobufs match even if the working folder changes. */
const chosen = chooseSdk(foldersOfProcess());

/** Runs source as if it were a file beside the SDK's importer, so that the SDK's name leads to the app's copy. */
function evaluate({ name, importer }: InstalledSdk, source: string, format: "module" | "commonjs"): unknown {
  const file = `tendril-${name.replace(/\W/g, "")}.${format === "module" ? "mjs" : "cjs"}`;
  const module = new Module(join(dirname(importer), file));
  (module as unknown as ModuleInternals)._compile(source, module.id, format);
  return module.exports;
}

/** The CommonJS build of the app's SDK, or nothing where no SDK is on the disk. */
export function requireSdk(): unknown {
  return chosen && createRequire(chosen.importer)(chosen.name);
}

/**
 * Loads the ES module build at once, through Node's support for `require` of ES modules. A top-level `await` would stop
 * an app from requiring its own modules that import Tendril. `require` itself is only a stand-in, since it gives the
 * CommonJS build, whose classes are not the ones that the app imports.
 */
function importAtOnce(sdk: InstalledSdk): unknown {
  try {
    return evaluate(sdk, `export * from "${sdk.name}";`, "module");
  } catch {
    // Node cannot finish at once what the app's own `import()` has begun. An SDK that is broken throws again here.
    return requireSdk();
  }
}

/**
 * The ES module build of the app's SDK, or nothing where no SDK is on the disk.
 *
 * @param replace Gets what an ordinary `import()` gives, a moment later. That is usually the same module. It differs
 * where a stand-in was taken, or where the app's loader hooks, which a synchronous load skips, lead elsewhere.
 */
export function importSdk(replace: (sdk: unknown) => void): unknown {
  if (!chosen) return undefined;
  const { name } = chosen;
  const sdk = importAtOnce(chosen);
  const importing = evaluate(chosen, `module.exports = import("${name}");`, "commonjs") as Promise<unknown>;
  importing.then(replace, (error: unknown) =>
    process.emitWarning(`Tendril could not import ${name} as the app does, so it may run on a second copy.`, {
      code: "TENDRIL_SECOND_SDK",
      detail: String(error),
    }),
  );
  return sdk;
}

/** The protobufs that the app's SDK uses, or nothing where no SDK is on the disk. They have only a CommonJS build. */
export function requireProtobufs(): unknown {
  return chosen && createRequire(chosen.manifest)(PROTOBUFS);
}
