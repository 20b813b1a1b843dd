import { join } from "node:path";
import type { ProjectSnapshot } from "../snapshot.js";
import type { ContractsFolder } from "./contracts-folder.js";
import type { DiskProject, DiskSource } from "./disk-project.js";
import { OWN_PACKAGE, readHederaSources } from "./hedera-sources.js";
import { findPackage, manifestOf, packageAround } from "./packages.js";

/** The packages that the sources come from. */
function packagesOf(sources: readonly DiskSource[], project: DiskProject): ProjectSnapshot["packages"] {
  const folders = new Set(sources.flatMap(({ path }) => packageAround(path)?.folder ?? []));
  return [...folders].flatMap((folder) => {
    const { name, version } = manifestOf(folder);
    const importName = project.nameOf(`${folder}/_`)?.slice(0, -2);
    return importName && typeof name === "string" && typeof version === "string"
      ? { name, importName, version }
      : [];
  });
}

/** The Solidity that this package ships, under the names that it has in the project. */
export function shippedSourcesOf({ project }: ContractsFolder): Record<string, string> {
  const installed = OWN_PACKAGE && findPackage(OWN_PACKAGE.name, project.packageOrigins);
  if (!installed) return {};
  return Object.fromEntries(
    Object.entries(readHederaSources()).map(([name, text]) => [
      project.nameOf(join(installed.folder, name.slice(installed.name.length))) ?? name,
      text,
    ]),
  );
}

export function takeSnapshot({ layout, project, settings, graphs }: ContractsFolder): ProjectSnapshot {
  const sources = graphs.flatMap(({ nodes }) => [...nodes.values()]).map(({ source }) => source);
  return {
    contractsFolder: project.nameOf(layout.contractsFolder) ?? "",
    searchFolders: project.searchFolders.flatMap((folder) => project.nameOf(folder) ?? []),
    remappings: [
      ...project.portable([...project.remappings, ...(settings.remappings ?? [])]),
      // These record where the disk led each import, which for a package depends on the importer.
      ...new Set(graphs.flatMap(({ remappings }) => remappings)),
    ],
    foundry: project.foundry,
    packages: packagesOf(sources, project),
    sources: Object.fromEntries(sources.map(({ name, text }) => [name, text])),
  };
}
