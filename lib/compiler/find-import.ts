import satisfies from "semver/functions/satisfies.js";
import { adviceOn, remoteProblem, versionMismatch } from "./import-advice.js";
import {
  isUrl,
  type PackageImport,
  readGitHubImport,
  readPackageImport,
  readPackagePath,
} from "./import-forms.js";
import type { ImportMiss, PackageCopy, Project, Source } from "./project.js";
import { remap, type Remapping } from "./remappings.js";
import { isSolidityPath, nameSolcExpects, withForwardSlashes } from "./source-names.js";

/** Hardhat's and forge-std's consoles call the same address as Tendril's, which so can stand in for them. */
const CONSOLE = /^(?:hardhat|forge-std(?:\/src)?)\/(console2?\.sol)$/;

/** Where Remix saves the packages that it has downloaded. */
const REMIX_PACKAGES = ".deps/npm";

/** Looks up the imports of one file. */
class Finder<File extends Source> {
  readonly #project: Project<File>;
  readonly #importer: File;

  constructor(project: Project<File>, importer: File) {
    this.#project = project;
    this.#importer = importer;
  }

  at(path: string, remapped = false): File | ImportMiss {
    return this.#project.findImport({ path, remapped }, this.#importer);
  }

  /** Finds a package's file in a copy of the version that is named, and in no other. */
  inPackage(wanted: PackageImport): File | ImportMiss {
    const { name, version, subpath } = wanted;
    const plain = `${name}/${subpath}`;
    if (version === undefined) return this.orStandIn(plain, this.at(plain), false);
    const copies = this.#project.copiesOf(name, this.#importer);
    const fitting = copies.find((copy) => satisfies(copy.version, version));
    if (fitting) return this.at(`${fitting.importName}/${subpath}`);
    return (
      this.#first([`${REMIX_PACKAGES}/${name}@${version}/${subpath}`]) ?? {
        problem: versionMismatch(wanted, copies),
      }
    );
  }

  /** Gives what was found. For a miss it gives a file that may stand in, or else the miss with advice. */
  orStandIn(path: string, found: File | ImportMiss, remapped: boolean): File | ImportMiss {
    if (!("problem" in found) || !found.tried) return found;
    const copiesOf = (name: string): PackageCopy[] => this.#project.copiesOf(name, this.#importer);
    const consoleFile = CONSOLE.exec(path)?.[1];
    const name = remapped ? undefined : readPackagePath(path)?.name;
    const standIn = this.#first([
      ...(name && copiesOf(name).length === 0 ? [`${REMIX_PACKAGES}/${path}`] : []),
      ...(consoleFile ? [`hedera-tendril/contracts/${consoleFile}`] : []),
    ]);
    const advice = remapped ? undefined : adviceOn(path, copiesOf);
    return standIn ?? (advice ? { ...found, problem: `${found.problem}\n  ${advice}\n ` } : found);
  }

  #first(paths: readonly string[]): File | undefined {
    return paths.map((path) => this.at(path)).find((found): found is File => !("problem" in found));
  }
}

/** Finds the file that an import means: as it is written or remapped, or else as Remix or Hardhat would read it. */
export function findImport<File extends Source>(
  project: Project<File>,
  importPath: string,
  importer: File,
  rules: readonly Remapping[],
): File | ImportMiss {
  const finder = new Finder(project, importer);
  const written = withForwardSlashes(importPath);
  const target = remap(nameSolcExpects(written, importer.name), importer.name, rules);
  const path = target ?? written;
  if (!isUrl(path) && !isSolidityPath(path)) {
    return { problem: "is not a Solidity file. Only .sol files can be imported." };
  }
  const found = isUrl(path) ? { problem: remoteProblem(path) } : finder.at(path, target !== undefined);
  if (!("problem" in found) || !isSolidityPath(written)) return found;
  const inPackage = readPackageImport(written);
  if (inPackage) return finder.inPackage(inPackage);
  if (target === undefined && /^[^.]/.test(written) && readGitHubImport(written))
    return { problem: remoteProblem(written) };
  return finder.orStandIn(written, found, target !== undefined);
}
