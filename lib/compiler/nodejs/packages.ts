import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeText } from "../../core/text/decode-text.js";
import { isRecord } from "../check-options.js";
import { withForwardSlashes } from "../source-names.js";
import { OWN_PACKAGE } from "./hedera-sources.js";
import { ancestorsOf, isFolder, realPathOf } from "./paths.js";

interface InstalledPackage {
  name: string;
  folder: string;
}

const PACKAGE_NAME = String.raw`(?:@[^/]+/)?[^/.@][^/]*`;
const LEADING_PACKAGE = new RegExp(`^(${PACKAGE_NAME})/`);
const INSTALLED_PACKAGE = new RegExp(`^(.*/node_modules/(${PACKAGE_NAME}))/`);

/** Reads a folder's package.json, and gives an empty object if there is none that can be read. */
export function manifestOf(folder: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(decodeText(readFileSync(join(folder, "package.json"))));
    return isRecord(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

/** The `node_modules` folders that Node would search from each of `folders`, nearest first. */
export function moduleFoldersOf(folders: readonly string[]): string[] {
  const ancestors = new Set(folders.flatMap((folder) => ancestorsOf(realPathOf(folder))));
  return [...ancestors]
    .map((ancestor) => (basename(ancestor) === "node_modules" ? ancestor : join(ancestor, "node_modules")))
    .filter((folder, index, all) => all.indexOf(folder) === index && isFolder(folder));
}

/** Finds a package without Node's resolver, since `exports` seldom lists a package's Solidity files. */
export function findPackage(name: string, from: readonly string[]): InstalledPackage | undefined {
  const folder = moduleFoldersOf(from)
    .map((modules) => join(modules, name))
    .find(isFolder);
  if (folder !== undefined) return { name, folder };
  return name === OWN_PACKAGE?.name ? OWN_PACKAGE : undefined;
}

/** The package that a path such as `@scope/name/contracts/A.sol` starts with. */
export function packageNameOf(path: string): string | undefined {
  return LEADING_PACKAGE.exec(path)?.[1];
}

/** The innermost installed package that an absolute path leads into. */
export function packageAround(path: string): InstalledPackage | undefined {
  const [, folder, name] = INSTALLED_PACKAGE.exec(withForwardSlashes(path)) ?? [];
  return folder === undefined || name === undefined ? undefined : { name, folder };
}
