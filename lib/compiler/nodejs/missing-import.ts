// Works out from the disk why an import is missing.
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { TendrilError } from "../../core/errors.js";
import { unless } from "../unless.js";
import { listFolder } from "./foundry/infer-remappings.js";
import { type InstalledPackage, manifestOf } from "./packages.js";
import { ancestorsOf, isFolder, isInside, nameWithin } from "./paths.js";
import { solidityFilesIn } from "./solidity-files.js";

/** Names the installed version, and a file of the same name in it, since packages move files between versions. */
export function describeInstalled({ name, folder }: InstalledPackage, path: string): string {
  const { version } = manifestOf(folder);
  // OpenZeppelin drops the prefix "draft-" once a standard is final.
  const plain = (file: string): string => basename(file).replace(/^draft-/, "");
  const moved = (unless(TendrilError, () => solidityFilesIn(folder, true)) ?? [])
    .filter((file) => plain(file) === plain(path))
    .slice(0, 3)
    .map((file) => `"${name}/${nameWithin(folder, file)}"`);
  const installed = typeof version === "string" ? `${name} ${version}` : name;
  return ` The installed ${installed} has ${moved.length > 0 ? `it as ${moved.join(" or ")}` : "no file of that name"}.`;
}

function isEmpty(folder: string): boolean {
  try {
    return readdirSync(folder).length === 0;
  } catch {
    return false;
  }
}

/** Points out a dependency whose folder is empty, as a clone leaves each Git submodule. */
export function describeEmptyDependency(
  libFolders: readonly string[],
  candidates: readonly string[],
): string {
  const onTheWay = candidates
    .flatMap((candidate) => ancestorsOf(candidate).find(isFolder) ?? [])
    .filter((folder) => libFolders.some((lib) => lib !== folder && isInside(lib, folder)));
  // The remapping that the import needs may be one that an empty dependency would have brought.
  const submodules = libFolders
    .filter((lib) => basename(lib) !== "node_modules")
    .flatMap((lib) => listFolder(lib).subfolders);
  const empty = [...onTheWay, ...submodules].find(isEmpty);
  return empty ? ` ${empty} is empty: run forge install, or git submodule update --init --recursive.` : "";
}
