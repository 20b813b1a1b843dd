import { isAbsolute, join } from "node:path";
import { ArgumentError } from "../../core/errors.js";
import { isSolidityPath, withForwardSlashes } from "../source-names.js";
import { absolutePath, type Layout } from "./layout.js";
import { findPackage, packageNameOf } from "./packages.js";
import { isFile, suggestLookalike } from "./paths.js";

/** The file that `path` means: absolute, in the contracts folder, in the working folder, in Foundry's `src`, or in a package. */
export function locateEntry(
  path: string,
  { workingFolder, contractsFolder, foundrySources }: Layout,
): string {
  const written = withForwardSlashes(path.trim());
  const folders = [contractsFolder, workingFolder, foundrySources ?? []].flat();
  const places = isAbsolute(written) ? [written] : folders.map((folder) => join(folder, written));
  const candidates = [...new Set(places.map((place) => absolutePath(workingFolder, place)))];
  const packageName = packageNameOf(written);
  const installed = packageName && findPackage(packageName, [workingFolder, contractsFolder]);
  if (installed) candidates.push(join(installed.folder, written.slice(installed.name.length)));

  const file = candidates.find(isFile);
  if (file !== undefined && isSolidityPath(file)) return file;
  if (file !== undefined)
    throw new ArgumentError(`${file} is not a Solidity file: its name must end in .sol.`, {
      code: "INVALID_VALUE",
      argument: "path",
      path: file,
    });

  const tried = packageName && !installed ? [...candidates, `the package ${packageName}`] : candidates;
  throw new ArgumentError(
    `There is no Solidity file "${path}".${suggestLookalike(candidates)} Tried:\n  ${tried.join("\n  ")}`,
    { code: "SOURCE_NOT_FOUND", path },
  );
}
