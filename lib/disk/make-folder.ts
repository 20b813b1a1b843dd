import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Makes a folder and its parents. Node.js reports a read-only disk as ENOENT here, so this looks for the true
 * cause.
 */
export function makeFolder(folder: string, mode?: number): void {
  try {
    mkdirSync(folder, { recursive: true, mode });
  } catch (error) {
    let parent = dirname(folder);
    while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
    if ((error as NodeJS.ErrnoException).code === "ENOENT") accessSync(parent, constants.W_OK);
    throw error;
  }
}
