import { join, resolve } from "node:path";
import type { Visitor } from "../read-text.js";
import { foundryVariables, Profile, TEXTS } from "./profile.js";
import { type FoundryRemappings, foundryRemappings } from "./remappings.js";
import { foundryRootOf } from "./root.js";
import { FOUNDRY_FILE } from "./toml-file.js";

/** Where a Foundry project keeps its files. Paths are absolute. */
export interface FoundryProject {
  profile: Profile;
  sourcesFolder: string;
  libFolders: readonly string[];
  /** The folders of `include_paths`, which are searched for imports. */
  includedFolders: readonly string[];
  /** The folders of `allow_paths`, which imports may reach. */
  allowedFolders: readonly string[];
  remappings: FoundryRemappings;
}

/** Opens the Foundry project of the sources in `folder`, if they have one. See `foundryRootOf` for `plainRoot`. */
export function openFoundryProject(
  folder: string,
  plainRoot: string,
  onVisit?: Visitor,
): FoundryProject | undefined {
  const root = foundryRootOf(folder, plainRoot);
  onVisit?.(join(root ?? plainRoot, FOUNDRY_FILE));
  if (root === undefined) return undefined;
  const profile = new Profile(root, foundryVariables(root));
  const absolute = (paths: readonly string[] = []): string[] => paths.map((path) => resolve(root, path));
  return {
    profile,
    sourcesFolder: resolve(root, profile.src),
    libFolders: absolute(profile.libs),
    includedFolders: absolute(profile.get("include_paths", TEXTS)),
    allowedFolders: absolute(profile.get("allow_paths", TEXTS)),
    remappings: foundryRemappings(profile, onVisit),
  };
}
