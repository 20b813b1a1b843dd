import type { Compilation, CompileRequest } from "../compilation.js";
import { compileEntry } from "../compile.js";
import { DiskProject, type DiskProjectOptions, type DiskSource } from "./disk-project.js";
import { installedToolchain } from "./installed-solcs.js";
import type { Layout } from "./layout.js";
import { locateEntry } from "./locate-entry.js";
import type { Visitor } from "./read-text.js";

/** Finds the file that `path` means, and opens its project. */
export function openEntry(
  path: string,
  layout: Layout,
  options: Omit<DiskProjectOptions, "entry"> = {},
): { project: DiskProject; source: DiskSource } {
  let entry: string;
  try {
    entry = locateEntry(path, layout);
  } catch (error) {
    // A damaged foundry.toml hides its `src`. Opening the project throws that, which is the better error.
    new DiskProject(layout, options);
    throw error;
  }
  const project = new DiskProject(layout, { ...options, entry });
  return { project, source: project.read(entry) };
}

/** Compiles a file of the disk, for `Contract.newFrom` and for a `.sol` import alike. */
export function compileFile(
  request: CompileRequest & { path: string },
  layout: Layout,
  onVisit?: Visitor,
): Compilation {
  const { project, source } = openEntry(request.path, layout, { settings: request.settings, onVisit });
  return compileEntry(project, source, installedToolchain(project), request);
}
