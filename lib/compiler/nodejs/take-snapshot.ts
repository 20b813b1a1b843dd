import { resolve } from "node:path";
import { parseRemapping } from "../remappings.js";
import type { ProjectSnapshot } from "../snapshot.js";
import type { ContractsFolder } from "./contracts-folder.js";
import type { DiskProject } from "./disk-project.js";

/** The same remapping with a source name as its target, since a path of the disk means nothing in a bundle. */
function portable(line: string, project: DiskProject): string[] {
  const remapping = parseRemapping(line);
  if (!remapping) return [];
  // A target is only the start of a path, so an underscore stands in for the rest while its name is worked out.
  const target = project.nameOf(resolve(project.root, `${remapping.target}_`))?.slice(0, -1);
  return target === undefined ? [] : [`${remapping.context}:${remapping.prefix}=${target}`];
}

export function takeSnapshot({ layout, project, settings, graphs }: ContractsFolder): ProjectSnapshot {
  const sources = graphs.flatMap(({ nodes }) => [...nodes.values()]).map(({ source }) => source);
  const usersRemappings = [...project.remappings, ...(settings.remappings ?? [])];
  return {
    contractsFolder: project.nameOf(layout.contractsFolder) ?? "",
    searchFolders: project.searchFolders.flatMap((folder) => project.nameOf(folder) ?? []),
    remappings: [
      ...usersRemappings.flatMap((line) => portable(line, project)),
      // These record where the disk led each import, which for a package depends on the importer.
      ...new Set(graphs.flatMap(({ remappings }) => remappings)),
    ],
    sources: Object.fromEntries(sources.map(({ name, text }) => [name, text])),
  };
}
