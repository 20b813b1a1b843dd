import { readEnvironment } from "#platform/config/environment/sources";
import type { Compilation, Compile, CompileRequest } from "../compilation.js";
import { compileEntry } from "../compile.js";
import { compileFile } from "../nodejs/compile-file.js";
import { DiskProject } from "../nodejs/disk-project.js";
import { installedToolchain } from "../nodejs/installed-solcs.js";
import { type Layout, layoutOf } from "../nodejs/layout.js";
import { tellNotices } from "../notices.js";

export function compileFromDisk(request: CompileRequest, layout: Layout): Compilation {
  if (!("code" in request)) return tellNotices(compileFile(request, layout));
  const project = new DiskProject(layout, { settings: request.settings });
  return tellNotices(
    compileEntry(project, project.inline(request.code), installedToolchain(project), request),
  );
}

export const compile: Compile = (request) =>
  Promise.resolve().then(() => compileFromDisk(request, layoutOf(readEnvironment())));
