import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { isSolidityPath, withForwardSlashes } from "../source-names.js";

/** Gives undefined for any path that cannot be reached, including one through a file or with a null byte. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The folder itself, then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** The path with its links followed, as far as it exists. */
export function realPathOf(path: string): string {
  if (statOf(path)) return realpathSync(path);
  const parent = dirname(path);
  return parent === path ? path : join(realPathOf(parent), basename(path));
}

/** A relative path as a source name. macOS may spell accents in another Unicode form than Linux. */
export function nameWithin(folder: string, path: string): string {
  return withForwardSlashes(relative(folder, path)).normalize("NFC");
}

/** A Solidity file whose name differs only in letter case, in the Unicode form of an accent, or by the extension. */
function lookalikeOf(path: string): string | undefined {
  const plain = (name: string): string => name.normalize("NFC").toLowerCase();
  const wanted = plain(basename(path));
  try {
    return readdirSync(dirname(path)).find(
      (name) =>
        isSolidityPath(name) && [wanted, `${wanted}.sol`].includes(plain(name)) && name !== basename(path),
    );
  } catch {
    return undefined;
  }
}

/** Suggests a file whose name nearly matches one of `paths`. macOS and Windows find such a file, and Linux does not. */
export function suggestLookalike(paths: readonly string[]): string {
  const lookalike = paths.map(lookalikeOf).find(Boolean);
  return lookalike ? ` Did you mean ${lookalike}?` : "";
}
