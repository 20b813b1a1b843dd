import { defaultContract } from "../../lib/compiler/compilation.js";
import { compileEntry } from "../../lib/compiler/compile.js";
import { readContractsFolder } from "../../lib/compiler/nodejs/contracts-folder.js";
import { installedToolchain } from "../../lib/compiler/nodejs/installed-solcs.js";
import { layoutOf } from "../../lib/compiler/nodejs/layout.js";
import { takeSnapshot } from "../../lib/compiler/nodejs/take-snapshot.js";
import { SnapshotProject } from "../../worker/snapshot-project.js";

/** Compiles as the worker does, from a snapshot of the working folder's project, without a browser. */
export function compileInWorker({ path, code }: { path?: string; code?: string }, settings = {}) {
  const folder = readContractsFolder(layoutOf([], { recurse: true }));
  const project = new SnapshotProject(JSON.parse(JSON.stringify(takeSnapshot(folder))));
  const entry = code === undefined ? project.entry(path) : project.inline(code);
  return defaultContract(compileEntry(project, entry, installedToolchain(folder.project), { settings }));
}
