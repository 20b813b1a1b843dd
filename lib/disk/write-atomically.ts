import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

function syncFolder(folder: string): void {
  // Windows cannot open a folder, and needs no such step after a rename.
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Replaces a file so that a kill or a power cut leaves the old one or the new one, whole. The caller holds
 * the file's lock, so the temporary name can be fixed, and repeated kills leave only one such file behind.
 */
export function writeAtomically(path: string, parts: Iterable<string | Uint8Array>, mode = 0o666): void {
  const temporary = `${path}.tmp`;
  rmSync(temporary, { force: true });
  const descriptor = openSync(temporary, "wx", mode);
  try {
    for (const part of parts) writeFileSync(descriptor, part);
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  renameSync(temporary, path);
  syncFolder(dirname(path));
}
