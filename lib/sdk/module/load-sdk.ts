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
 * The ES module build of the app's SDK, or nothing where no SDK is on the disk.
 *
 * It is loaded at once, through Node's support for `require` of ES modules. A top-level `await` would stop an app from
 * requiring its own modules that import Tendril. `require` itself will not do either, since tsx and other hooks would
 * make a CommonJS copy of the SDK, whose classes are not the ones that the app imports.
 *
 * @param replace Gets the ES module build later, where the CommonJS build had to stand in for it.
 */
export function importSdk(replace: (sdk: unknown) => void): unknown {
  if (!chosen) return undefined;
  try {
    return evaluate(chosen, `export * from "${chosen.name}";`, "module");
  } catch {
    // Node cannot finish at once what the app's own `import()` has begun to load, so that import is joined. Until it
    // ends the app has no classes to compare with. An SDK that is broken throws again in `requireSdk`.
    const standIn = requireSdk();
    const loading = evaluate(
      chosen,
      `module.exports = import("${chosen.name}");`,
      "commonjs",
    ) as Promise<unknown>;
    loading.then(replace, (error: unknown) =>
      process.emitWarning(
        `Tendril took the CommonJS build of ${chosen.name}, so what it returns is no instance of the classes that you import.`,
        { code: "TENDRIL_SECOND_SDK", detail: String(error) },
      ),
    );
    return standIn;
  }
}

/** The protobufs that the app's SDK uses, or nothing where no SDK is on the disk. They have only a CommonJS build. */
export function requireProtobufs(): unknown {
  return chosen && createRequire(chosen.manifest)(PROTOBUFS);
}
