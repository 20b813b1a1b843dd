import { readEnvironment } from "#platform/environment/sources";
import type { Compilation, Compile, CompileRequest } from "./compilation.js";
import { compileEntry } from "./compile.js";
import { DiskProject } from "./node/disk-project.js";
import { installedToolchain } from "./node/installed-solcs.js";
import { layoutOf } from "./node/layout.js";
import { locateEntry } from "./node/locate-entry.js";

function compileFromDisk(request: CompileRequest): Compilation {
  const layout = layoutOf(readEnvironment());
  const { remappings } = request.settings;
  if ("code" in request) {
    const project = new DiskProject(layout, { remappings });
    return compileEntry(project, project.inline(request.code), installedToolchain(project), request);
  }
  const entry = locateEntry(request.path, layout);
  const project = new DiskProject(layout, { remappings, entry });
  return compileEntry(project, project.read(entry), installedToolchain(project), request);
}

export const compile: Compile = (request) => Promise.resolve(request).then(compileFromDisk);
