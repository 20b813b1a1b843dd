import { readEnvironment } from "#platform/config/environment/sources";
import type { Compilation, Compile, CompileRequest } from "../compilation.js";
import { compileEntry } from "../compile.js";
import { compileFile } from "../nodejs/compile-file.js";
import { DiskProject } from "../nodejs/disk-project.js";
import { installedToolchain } from "../nodejs/installed-solcs.js";
import { type Layout, layoutOf } from "../nodejs/layout.js";

export function compileFromDisk(request: CompileRequest, layout: Layout): Compilation {
  if (!("code" in request)) return compileFile(request, layout);
  const project = new DiskProject(layout, { remappings: request.settings.remappings });
  return compileEntry(project, project.inline(request.code), installedToolchain(project), request);
}

export const compile: Compile = (request) =>
  Promise.resolve().then(() => compileFromDisk(request, layoutOf(readEnvironment())));
