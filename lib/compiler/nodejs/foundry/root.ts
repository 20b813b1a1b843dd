import { join, resolve } from "node:path";
import { TendrilError } from "../../../core/errors.js";
import { unless } from "../../unless.js";
import { ancestorsOf, isFile, isInside, statOf } from "../paths.js";
import { foundryVariables, Profile } from "./profile.js";
import { FOUNDRY_FILE } from "./toml-file.js";

const BOUNDARIES = ["package.json", "remappings.txt", ".git"];

function hasFoundryFile(folder: string): boolean {
  return isFile(join(folder, FOUNDRY_FILE));
}

/** Reads from a project that may be damaged. The compile that uses the project reports the damage. */
function leniently<Value>(root: string, read: (profile: Profile) => Value): Value | undefined {
  if (!hasFoundryFile(root)) return undefined;
  return unless(TendrilError, () => read(new Profile(root, foundryVariables(root))));
}

/** The source folder of the Foundry project at `root`, if there is one. */
export function foundrySourcesOf(root: string): string | undefined {
  return leniently(root, ({ src }) => resolve(root, src));
}

/**
 * The Foundry project that the sources in `folder` belong to. `plainRoot` is their project if Foundry is left aside,
 * and the search ends at the first package or repository from there up. A dependency belongs to the project that has it.
 */
export function foundryRootOf(folder: string, plainRoot: string): string | undefined {
  const ancestors = ancestorsOf(folder);
  const last = ancestors.find(
    (ancestor) =>
      hasFoundryFile(ancestor) ||
      (isInside(ancestor, plainRoot) && BOUNDARIES.some((name) => statOf(join(ancestor, name)))),
  );
  // A user who works within a dependency means that one.
  const isChosen = last !== undefined && hasFoundryFile(last) && isInside(last, process.cwd());
  const owner = ancestors.findLast((ancestor) =>
    leniently(
      ancestor,
      ({ libs }) => !isChosen && libs.some((lib) => isInside(resolve(ancestor, lib), folder)),
    ),
  );
  return owner ?? (last !== undefined && hasFoundryFile(last) ? last : undefined);
}
