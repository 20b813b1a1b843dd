import { readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { ArgumentError } from "../../errors.js";
import { isSolidityPath, withForwardSlashes } from "../source-names.js";
import { absolutePath, type Layout } from "./layout.js";
import { findPackage, packageNameOf } from "./packages.js";
import { isFile, isFolder } from "./paths.js";

/** A file whose name differs only in letter case or by the extension. */
function lookalikeOf(path: string): string | undefined {
  if (!isFolder(dirname(path))) return undefined;
  const wanted = basename(path).toLowerCase();
  return readdirSync(dirname(path)).find(
    (name) => isSolidityPath(name) && [wanted, `${wanted}.sol`].includes(name.toLowerCase()),
  );
}

/** The file that `path` means: absolute, in the contracts folder, in the working folder, or in a package. */
export function locateEntry(path: string, { workingFolder, contractsFolder }: Layout): string {
  const written = withForwardSlashes(path.trim());
  const places = isAbsolute(written) ? [written] : [join(contractsFolder, written), written];
  const candidates = [...new Set(places.map((place) => absolutePath(workingFolder, place)))];
  const packageName = packageNameOf(written);
  const installed = packageName && findPackage(packageName, [workingFolder, contractsFolder]);
  if (installed) candidates.push(join(installed.folder, written.slice(installed.name.length)));

  const file = candidates.find(isFile);
  if (file !== undefined && isSolidityPath(file)) return file;
  if (file !== undefined)
    throw new ArgumentError(`${file} is not a Solidity file: its name must end in .sol.`);

  const lookalike = candidates.map(lookalikeOf).find(Boolean);
  const tried = packageName && !installed ? [...candidates, `the package ${packageName}`] : candidates;
  throw new ArgumentError(
    `There is no Solidity file "${path}".${lookalike ? ` Did you mean ${lookalike}?` : ""} Tried:\n  ${tried.join("\n  ")}`,
  );
}
