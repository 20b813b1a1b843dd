import type { Build } from "../compilation.js";

/** A page has no contracts folder to compile. */
export function folderBuilds(): Promise<Build[]> {
  return Promise.resolve([]);
}
