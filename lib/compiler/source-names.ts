export function withForwardSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function isSolidityPath(path: string): boolean {
  return /\.sol$/i.test(path);
}

export function isRelativeImport(path: string): boolean {
  return /^\.\.?(\/|$)/.test(path);
}

export function folderOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("/"), 0));
}

/** Joins names and folds `.` and `..` away. As in solc, a `..` above the top is dropped. */
export function joinNames(...names: string[]): string {
  const segments: string[] = [];
  for (const segment of names.join("/").split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}

/** The name under which solc looks for an import, before any remapping. */
export function nameSolcExpects(importPath: string, importerName: string): string {
  return isRelativeImport(importPath) ? joinNames(folderOf(importerName), importPath) : importPath;
}

/** An order that, unlike `localeCompare`, is the same on every machine. */
export function compareNames(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
