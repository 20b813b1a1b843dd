import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, relative } from "node:path";
import { decodeText } from "../../core/text/decode-text.js";
import { isRecord } from "../check-options.js";
import { withForwardSlashes } from "../source-names.js";
import { OWN_PACKAGE } from "./hedera-sources.js";
import { ancestorsOf, isFolder, realPathOf } from "./paths.js";

export interface InstalledPackage {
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

/** The names under which the projects around `folders` install a package: `npm install alias@npm:name`. */
export function aliasesOf(name: string, folders: readonly string[]): string[] {
  return [...new Set(folders.flatMap(ancestorsOf))]
    .map(manifestOf)
    .flatMap(({ dependencies, devDependencies, optionalDependencies }) => [
      dependencies,
      devDependencies,
      optionalDependencies,
    ])
    .flatMap((declared) => (isRecord(declared) ? Object.entries(declared) : []))
    .flatMap(([alias, range]) =>
      typeof range === "string" && `${range}@`.startsWith(`npm:${name}@`) ? alias : [],
    );
}

/** The file that a package's `exports` gives for a subpath, which Hardhat 3 follows. */
export function exportedFile({ folder }: InstalledPackage, subpath: string): string | undefined {
  const { name, exports } = manifestOf(folder);
  if (typeof name !== "string" || !isRecord(exports)) return undefined;
  try {
    // A package can import itself by its own name. The result has its links followed, which is undone here.
    const file = createRequire(join(folder, "package.json")).resolve(name + subpath);
    return join(folder, relative(realPathOf(folder), realPathOf(file)));
  } catch {
    return undefined;
  }
}
