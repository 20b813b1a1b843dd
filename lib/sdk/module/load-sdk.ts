// Node has no way to pick one of two packages in a static import, so these load the app's SDK while Tendril loads.
// sdk-modules.mjs writes the small modules that call them, and package.json's `imports` leads Node to those.

import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";
import { chooseSdk, type InstalledSdk, PROTOBUFS } from "./choose-sdk.js";

interface ModuleInternals {
  _compile(source: string, path: string, format: "module"): void;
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

/**
 * Evaluates `export * from` the SDK at once, through Node's support for `require` of ES modules. A top-level `await`
 * would stop an app from requiring its own modules that import Tendril. `require` itself will not do either, since
 * tsx and other hooks would make a CommonJS copy of the SDK, whose classes are not the ones that the app imports.
 */
function importAtOnce({ name, importer }: InstalledSdk): unknown {
  const path = join(dirname(importer), `tendril-${name.replace(/\W/g, "")}.mjs`);
  const module = new Module(path);
  (module as unknown as ModuleInternals)._compile(`export * from "${name}";`, path, "module");
  return module.exports;
}

/** The CommonJS build of the app's SDK, or nothing where no SDK is on the disk. */
export function requireSdk(): unknown {
  return chosen && createRequire(chosen.importer)(chosen.name);
}

/** The ES module build of the app's SDK, or nothing where no SDK is on the disk. */
export function importSdk(): unknown {
  if (!chosen) return undefined;
  try {
    return importAtOnce(chosen);
  } catch (error) {
    // Node cannot finish at once what an `import()` has begun to load. An SDK that is broken throws again here.
    const sdk = requireSdk();
    process.emitWarning(
      `Tendril took the CommonJS build of ${chosen.name}, so what it returns is no instance of the classes that you import. ` +
        `This happens when import() loads both at the same time. Import one after the other, or run node --import ${chosen.name}.`,
      { code: "TENDRIL_SECOND_SDK", detail: String(error) },
    );
    return sdk;
  }
}

/** The protobufs that the app's SDK uses, or nothing where no SDK is on the disk. They have only a CommonJS build. */
export function requireProtobufs(): unknown {
  return chosen && createRequire(chosen.manifest)(PROTOBUFS);
}
