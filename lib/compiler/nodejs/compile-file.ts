import type { Compilation, CompileRequest } from "../compilation.js";
import { compileEntry } from "../compile.js";
import { DiskProject } from "./disk-project.js";
import { installedToolchain } from "./installed-solcs.js";
import type { Layout } from "./layout.js";
import { locateEntry } from "./locate-entry.js";
import type { Visitor } from "./read-text.js";

/** Compiles a file of the disk, for `Contract.newFrom` and for a `.sol` import alike. */
export function compileFile(
  request: CompileRequest & { path: string },
  layout: Layout,
  onVisit?: Visitor,
): Compilation {
  const entry = locateEntry(request.path, layout);
  const project = new DiskProject(layout, { settings: request.settings, entry, onVisit });
  return compileEntry(project, project.read(entry), installedToolchain(project), request);
}
