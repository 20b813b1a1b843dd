// Works out the remappings that forge 1.7 infers from the folders of dependencies. They all enter the metadata, whose
// hash ends the bytecode, so even the ones that look accidental are kept.
import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { Remapping } from "../../remappings.js";
import { compareNames } from "../../source-names.js";
import { ancestorsOf, isFolder, isInside, realPathOf, statOf } from "../paths.js";

/** A dependency, with the folder that its name stands for. */
interface Dependency {
  home: string;
  target: string;
  /** How many folders of dependencies lie between it and the one that is searched. */
  nesting: number;
}

interface Search {
  /** Whether the search began in `node_modules`, where a name stands for the whole package. */
  isNpm: boolean;
  followedLinks: Set<string>;
}

const holdsSources = (folder: string): boolean => ["src", "contracts"].includes(basename(folder));
const holdsDependencies = (folder: string): boolean => ["lib", "node_modules"].includes(basename(folder));
const isSrc = (folder: string): boolean => basename(folder) === "src";
export const depthOf = (path: string): number => path.split(/[\\/]/).filter(Boolean).length;

export function listFolder(folder: string): { hasSolidity: boolean; subfolders: string[]; links: string[] } {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  } catch {
    return { hasSolidity: false, subfolders: [], links: [] };
  }
  const pathsOf = (chosen: readonly { name: string }[]): string[] =>
    chosen.map(({ name }) => join(folder, name)).sort(compareNames);
  return {
    hasSolidity: entries.some((entry) => entry.name.endsWith(".sol") && !entry.isDirectory()),
    subfolders: pathsOf(entries.filter((entry) => entry.isDirectory())),
    links: pathsOf(entries.filter((entry) => entry.isSymbolicLink())).filter(isFolder),
  };
}

/** The dependency that `folder` lies in. `start` is that dependency, or the folder of dependencies that has it. */
function homeOf(folder: string, start: string): string {
  return holdsDependencies(start) ? join(start, relative(start, folder).split(sep)[0] ?? "") : start;
}

/** Where Solidity lies in `folder` itself or in several of its subfolders, one target has to serve for all. */
function unite(found: Dependency[], own: Dependency): Dependency[] {
  const withSrc = found.filter(({ target }) => isSrc(target));
  if (withSrc.length === 1) return withSrc;
  const { home, target, nesting } = own;
  const isMisread = nesting > 0 && target === home && (holdsSources(home) || holdsDependencies(home));
  return [...found.filter((other) => other.nesting !== nesting), ...(isMisread ? [] : [own])];
}

/** Where Solidity lies in one subfolder only, the target moves up to a source folder or to the dependency. */
function raisedTarget({ home, target }: Dependency, currentHome: string, start: string): string {
  const isJsLayout = /[\\/]contracts([\\/]src)?$/.test(target);
  if (isJsLayout && depthOf(target) - depthOf(home) > 1) return currentHome;
  if (holdsSources(target) || target === home) return target;
  return ancestorsOf(dirname(target)).find((folder) => folder === start || holdsSources(folder)) ?? start;
}

function dependenciesIn(folder: string, start: string, nesting: number, search: Search): Dependency[] {
  const { hasSolidity, subfolders, links } = listFolder(folder);
  for (const real of links.map(realPathOf)) {
    // A link that was seen before, or that leads upwards, may be part of a cycle.
    if (search.followedLinks.has(real) || depthOf(real) < depthOf(start) || isInside(real, folder)) return [];
    search.followedLinks.add(real);
  }
  const found = [...subfolders, ...links]
    .filter((subfolder) => !["test", "tests", "demo"].includes(basename(subfolder)))
    .flatMap((subfolder) =>
      holdsDependencies(subfolder)
        ? dependenciesIn(subfolder, subfolder, nesting + 1, search)
        : dependenciesIn(subfolder, start, nesting, search),
    );
  const home = homeOf(folder, start);
  const peers = found.filter((other) => other.nesting === nesting);
  if (hasSolidity || peers.filter((peer) => peer.home === home).length > 1) {
    return unite(found, { home, target: search.isNpm ? home : folder, nesting });
  }
  return found.map((other) =>
    other === peers[0] ? { ...other, target: raisedTarget(other, home, start) } : other,
  );
}

function scan(libFolder: string): Remapping[] {
  const search = { isNpm: basename(libFolder) === "node_modules", followedLinks: new Set<string>() };
  const { subfolders, links } = listFolder(libFolder);
  const found = [...subfolders, ...links].flatMap((folder) => dependenciesIn(folder, folder, 0, search));
  const sortKey = ({ target }: Dependency): string => target.replaceAll(sep, "\0");
  const targets = new Map<string, string>();
  for (const { home, target } of found.sort((left, right) => compareNames(sortKey(left), sortKey(right)))) {
    const rival = targets.get(basename(home));
    if (rival === undefined || depthOf(target) < depthOf(rival) || (isSrc(target) && !isSrc(rival))) {
      targets.set(basename(home), target);
    }
  }
  return [...targets]
    .filter(([name]) => !["lib", "src", "contracts"].includes(name))
    .map(([name, target]) => ({ context: "", prefix: `${name}/`, target: `${target}/` }));
}

const npmScans = new Map<string, { stamp: string; remappings: Remapping[] }>();

/** The remappings for one folder of dependencies, with absolute targets. */
export function inferRemappings(libFolder: string): Remapping[] {
  if (basename(libFolder) !== "node_modules") return scan(libFolder);
  // A walk through every package is slow, so it is repeated only after one has been added or removed.
  const { subfolders, links } = listFolder(libFolder);
  const stamp = [...subfolders, ...links].map((folder) => `${folder} ${statOf(folder)?.mtimeMs}`).join();
  const known = npmScans.get(libFolder);
  const remappings = known?.stamp === stamp ? known.remappings : scan(libFolder);
  npmScans.set(libFolder, { stamp, remappings });
  return remappings;
}
