import { basename, join, resolve } from "node:path";
import { TendrilError } from "../../../core/errors.js";
import { BOOLEAN, type Rule } from "../../check-options.js";
import { parseRemapping, type Remapping, REMAPPING_FORM } from "../../remappings.js";
import { compareNames } from "../../source-names.js";
import { unless } from "../../unless.js";
import { isFile } from "../paths.js";
import { readRemappingsFile, type Visitor } from "../read-text.js";
import { depthOf, inferRemappings, listFolder } from "./infer-remappings.js";
import { Profile, TEXTS } from "./profile.js";
import { FOUNDRY_FILE } from "./toml-file.js";

const REMAPPINGS: Rule = [
  `an array of ${REMAPPING_FORM}`,
  (value) => TEXTS[1](value) && (value as string[]).every(parseRemapping),
];

/** forge reads both sides of a remapping as folders, unless they name a Solidity file. */
function asFolder(path: string): string {
  return /(\/|\.sol)$/.test(path) ? path : `${path}/`;
}

/** Whether two remappings claim some of the same imports. forge then keeps the earlier one only. */
function overlap(earlier: Remapping, later: Remapping): boolean {
  if (earlier.context !== later.context) return false;
  if (later.prefix.endsWith(".sol")) return earlier.prefix === later.prefix;
  return later.prefix.startsWith(earlier.prefix) || earlier.prefix.startsWith(later.prefix);
}

function withoutOverlaps(kept: readonly Remapping[], added: readonly Remapping[]): Remapping[] {
  const all = [...kept];
  for (const later of added) if (!all.some((earlier) => overlap(earlier, later))) all.push(later);
  return all;
}

function declaredRemappings(profile: Profile, onVisit: Visitor | undefined): Remapping[] {
  const lines = [
    ...(profile.fromVariable<string[]>("remappings", REMAPPINGS) ?? []),
    ...readRemappingsFile(profile.root, onVisit),
    ...(profile.fromFile<string[]>("remappings", REMAPPINGS) ?? []),
  ];
  return lines
    .flatMap((line) => parseRemapping(line) ?? [])
    .map(({ context, prefix, target }) => ({
      context,
      prefix: asFolder(prefix),
      target: asFolder(resolve(profile.root, target)),
    }));
}

/** What a dependency's own `foundry.toml` adds. forge passes over one that it cannot read. */
function remappingsOfDependency(
  folder: string,
  wanted: string,
  parents: readonly string[],
  onVisit: Visitor | undefined,
): Remapping[] {
  if (!isFile(join(folder, FOUNDRY_FILE))) return [];
  onVisit?.(join(folder, FOUNDRY_FILE));
  const read = (): Remapping[] => {
    const profile = new Profile(folder, { FOUNDRY_PROFILE: wanted });
    const own = { context: "", prefix: `${basename(folder)}/`, target: `${resolve(folder, profile.src)}/` };
    const isInferred = ["src", "contracts", "lib"].includes(profile.src);
    return [...allRemappings(profile, [...parents, folder], onVisit), ...(isInferred ? [] : [own])];
  };
  return unless(TendrilError, read) ?? [];
}

function allRemappings(
  profile: Profile,
  parents: readonly string[],
  onVisit: Visitor | undefined,
): Remapping[] {
  const declared = declaredRemappings(profile, onVisit);
  if (profile.get<boolean>("auto_detect_remappings", BOOLEAN) === false) return declared;
  const libFolders = profile.libs.map((lib) => resolve(profile.root, lib));
  const dependencies = libFolders
    .flatMap((folder) => listFolder(folder).subfolders)
    // Two dependencies may each have the other among their `libs`.
    .filter((folder) => !parents.includes(folder));
  const offered = [
    ...dependencies.flatMap((folder) => remappingsOfDependency(folder, profile.wanted, parents, onVisit)),
    ...libFolders.flatMap(inferRemappings),
  ];
  // Of those with one prefix, the one nearest to the project comes first, and so is kept.
  offered.sort(
    (left, right) =>
      compareNames(left.context, right.context) ||
      compareNames(left.prefix, right.prefix) ||
      depthOf(left.target) - depthOf(right.target),
  );
  return withoutOverlaps(declared, offered);
}

/** A project's remappings, with absolute targets. */
export interface FoundryRemappings {
  /** Those that `forge build` gives solc. */
  kept: Remapping[];
  /** Those of the user's own that forge drops for an earlier, narrower one. The imports that they serve fail in forge. */
  broader: Remapping[];
  /** Those of the user's own that forge drops for an earlier, broader one, which then takes their imports. */
  narrower: Remapping[];
}

/**
 * The strongest remappings are those of `FOUNDRY_REMAPPINGS`, then `remappings.txt`, `foundry.toml`, and last what the
 * dependencies declare or their folders suggest.
 */
export function foundryRemappings(profile: Profile, onVisit?: Visitor): FoundryRemappings {
  const ownPrefixes = profile.ownFolders.map((folder) => `${folder.toLowerCase()}/`);
  const isForeign = ({ prefix }: Remapping): boolean => !ownPrefixes.includes(prefix.toLowerCase());
  const kept = withoutOverlaps([], allRemappings(profile, [profile.root], onVisit).filter(isForeign));
  const dropped = declaredRemappings(profile, onVisit).filter(
    (own) => !kept.some(({ context, prefix }) => context === own.context && prefix === own.prefix),
  );
  const isCovered = (own: Remapping): boolean =>
    kept.some(({ context, prefix }) => context === own.context && own.prefix.startsWith(prefix));
  return {
    kept,
    broader: dropped.filter((own) => isForeign(own) && !isCovered(own)),
    narrower: dropped.filter(isCovered),
  };
}
