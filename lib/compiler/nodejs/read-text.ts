import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CompileIssues } from "../../core/errors.js";
import { decodeText } from "../../core/text/decode-text.js";
import { readRemappingLines } from "../remappings.js";
import { isFile } from "./paths.js";

/** Called for each file that is looked for, even if the compile then fails. A file that is read has a source name. */
export type Visitor = (path: string, name?: string) => void;

/** Reads a file of the project in any encoding. `file` is its name in the error. */
export function readText(path: string, file: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (cause) {
    const message = `${path} cannot be read (${(cause as NodeJS.ErrnoException).code}).`;
    throw new CompileIssues([{ severity: "error", message, file }], { code: "FILE_ACCESS", path, cause });
  }
}

/** The lines of a folder's `remappings.txt`, if it has one. */
export function readRemappingsFile(folder: string, onVisit?: Visitor): string[] {
  const path = join(folder, "remappings.txt");
  onVisit?.(path);
  return isFile(path) ? readRemappingLines(readText(path, "remappings.txt"), path) : [];
}
