import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationError } from "../../core/errors.js";
import { isSolidityPath } from "../source-names.js";
import { isFile, isFolder, realPathOf } from "./paths.js";

export function solidityFilesIn(folder: string, recurse: boolean, visited = new Set<string>()): string[] {
  const realFolder = realPathOf(folder);
  // A link may lead back to a folder above it.
  if (!isFolder(folder) || visited.has(realFolder)) return [];
  visited.add(realFolder);
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new ConfigurationError(`The contracts folder ${folder} cannot be read (${code}).`, {
      code: "FILE_ACCESS",
      path: folder,
      cause,
    });
  }
  return (
    names
      // Editors and macOS leave hidden files such as ".#a.sol" and "._a.sol".
      .filter((name) => !name.startsWith(".") && name !== "node_modules")
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        if (isFile(path)) return isSolidityPath(name) ? [path] : [];
        return recurse ? solidityFilesIn(path, recurse, visited) : [];
      })
  );
}
