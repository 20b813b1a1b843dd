import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { CompileIssues } from "../../core/errors.js";
import { decodeText, normalizeText } from "../../core/text/decode-text.js";
import { MAX_SOURCE_LENGTH, sourceTooLarge } from "../limits.js";
import {
  type ImportMiss,
  type ImportRequest,
  INLINE_FILE,
  isCodeImport,
  type Project,
  type Source,
} from "../project.js";
import { parseRemapping, readRemappingLines } from "../remappings.js";
import { isRelativeImport, isSolidityPath, joinNames, withForwardSlashes } from "../source-names.js";
import { SHIPPED_PATHS, shippedNameOf } from "./hedera-sources.js";
import { type Layout, projectRootOf } from "./layout.js";
import { findPackage, manifestOf, packageAround, packageNameOf } from "./packages.js";
import { isFile, isInside, nameWithin, realPathOf, statOf, suggestLookalike } from "./paths.js";

export interface DiskSource extends Source {
  path: string;
}

/** Called for each file that is looked for, even if the compile then fails. A file that is read has a source name. */
export type Visitor = (path: string, name?: string) => void;

interface DiskProjectOptions {
  /** The file to be compiled, which may lie in another project than the contracts folder. */
  entry?: string;
  /** More remappings, beside those of `remappings.txt`. */
  remappings?: readonly string[];
  onVisit?: Visitor;
}

const OUTSIDE: ImportMiss = {
  problem:
    "lies outside the project and its packages. Add its folder to HEDERAS_CONTRACTS_INCLUDED_PREFIXES.",
};

/** A project's files on disk. It names them, and keeps imports within the project and its packages. */
export class DiskProject implements Project<DiskSource> {
  readonly root: string;
  readonly remappings: readonly string[];
  /** The folders from which packages are looked for. */
  readonly packageOrigins: readonly string[];
  /** The folders in which an import that is not relative is looked for, before the packages. */
  readonly searchFolders: readonly string[];
  readonly #layout: Layout;
  /** The folders that the project's owner has named, which imports may reach wherever they lie. */
  readonly #namedFolders: readonly string[];
  readonly #onVisit: Visitor | undefined;
  /** Most files of a folder import the same few, so each is read once. */
  readonly #sources = new Map<string, DiskSource>();

  constructor(layout: Layout, { entry, remappings = [], onVisit }: DiskProjectOptions = {}) {
    const ownEntry = entry !== undefined && !packageAround(entry);
    this.#layout = layout;
    this.#onVisit = onVisit;
    this.root = projectRootOf(ownEntry ? dirname(entry) : layout.contractsFolder, layout);
    this.remappings = this.#readRemappings();
    this.packageOrigins = [this.root, layout.workingFolder];
    this.searchFolders = [...new Set([this.root, layout.contractsFolder, ...layout.includedFolders])];
    const targets = [...this.remappings, ...remappings].map((line) => {
      const target = resolve(this.root, parseRemapping(line)?.target ?? "");
      return isSolidityPath(target) ? dirname(target) : target;
    });
    this.#namedFolders = [...this.searchFolders, ...targets, layout.workingFolder];
  }

  /** The source name of a file or a folder, or undefined where imports may not reach it. */
  nameOf(path: string): string | undefined {
    // The shipped sources get the same names in a clone as in an install, so that both give the same bytecode.
    const shipped = shippedNameOf(path);
    const installed = packageAround(path);
    if (shipped !== undefined && !installed) return shipped;
    if (installed && !isInside(installed.folder, this.root)) {
      const usual = findPackage(installed.name, this.packageOrigins);
      // A dependency may bring its own version of a package, and the two must not share names.
      const isSecondCopy = usual && realPathOf(usual.folder) !== realPathOf(installed.folder);
      const suffix = isSecondCopy ? `@${String(manifestOf(installed.folder).version)}` : "";
      return joinNames(installed.name + suffix, nameWithin(installed.folder, path));
    }
    const folder = this.#namedFolders.find((named) => isInside(named, path));
    if (folder === undefined) return undefined;
    return joinNames(folder === this.root ? "" : `external/${basename(folder)}`, nameWithin(folder, path));
  }

  inline(text: string): DiskSource {
    const path = join(this.#layout.contractsFolder, INLINE_FILE);
    return { name: this.nameOf(path) ?? INLINE_FILE, text: normalizeText(text), path };
  }

  read(path: string): DiskSource {
    const known = this.#sources.get(path);
    if (known) return known;
    const name = this.nameOf(path) ?? basename(path);
    this.#onVisit?.(path, name);
    // No encoding spends more than four bytes on a character.
    if ((statOf(path)?.size ?? 0) > 4 * MAX_SOURCE_LENGTH) throw sourceTooLarge(name);
    const source = { name, text: readText(path, name), path };
    this.#sources.set(path, source);
    return source;
  }

  findImport({ path, remapped }: ImportRequest, importer: DiskSource): DiskSource | ImportMiss {
    const isRelative = isRelativeImport(path);
    const codeFolders = isCodeImport(path, importer) ? (this.#layout.codeFolders ?? []) : [];
    const relativeBases = remapped ? [this.root] : [dirname(importer.path), ...codeFolders];
    const bases = isRelative ? relativeBases : this.searchFolders;
    const candidates = [...new Set(bases.map((base) => resolve(base, path)))];
    const packagePath = withForwardSlashes(normalize(path)).replace(/^node_modules\//, "");
    const packageName = isRelative || isAbsolute(path) ? undefined : packageNameOf(packagePath);
    const origins = [dirname(importer.path), ...this.packageOrigins];
    const installed = packageName === undefined ? undefined : findPackage(packageName, origins);
    if (installed) candidates.push(join(installed.folder, packagePath.slice(installed.name.length)));

    // The disk is asked only about places within reach, so a refusal says nothing of what lies outside.
    const packages = [installed, packageAround(importer.path)].flatMap((found) => found?.folder ?? []);
    const reach = [...this.#namedFolders, ...packages, ...SHIPPED_PATHS];
    const speltWithin = candidates.filter((candidate) => reach.some((folder) => isInside(folder, candidate)));
    const reachable = speltWithin.filter((candidate) => staysWithin(candidate, reach));
    const file = reachable.find(isFile);
    if (file === undefined) {
      if (reachable.length === 0 || reachable.length < speltWithin.length) return OUTSIDE;
      reachable.forEach((candidate) => this.#onVisit?.(candidate));
      const absent = packageName && !installed ? [`the package ${packageName}, which is not installed`] : [];
      return {
        problem: `was not found.${suggestLookalike(reachable)} Tried:\n  ${[...reachable, ...absent].join("\n  ")}`,
      };
    }
    if (!isSolidityPath(realpathSync(file))) return { problem: "is a link to a file that is not Solidity." };
    return this.read(file);
  }

  #readRemappings(): string[] {
    const path = join(this.root, "remappings.txt");
    this.#onVisit?.(path);
    return isFile(path) ? readRemappingLines(readText(path, "remappings.txt"), path) : [];
  }
}

/**
 * Whether a path is still in one of the folders once links are followed. A folder or a package may itself be a link.
 */
function staysWithin(path: string, folders: readonly string[]): boolean {
  const real = realPathOf(path);
  const homes = [...folders, packageAround(path)?.folder ?? []].flat();
  return homes.some((folder) => isInside(realPathOf(folder), real));
}

function readText(path: string, file: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (cause) {
    const message = `${path} cannot be read (${(cause as NodeJS.ErrnoException).code}).`;
    throw new CompileIssues([{ severity: "error", message, file }], { code: "FILE_ACCESS", path, cause });
  }
}
