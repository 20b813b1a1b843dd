import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { TendrilError } from "../../core/errors.js";
import { normalizeText } from "../../core/text/decode-text.js";
import type { FoundrySettings } from "../foundry-settings.js";
import { MAX_SOURCE_LENGTH, sourceTooLarge } from "../limits.js";
import {
  type ImportMiss,
  type ImportRequest,
  INLINE_FILE,
  isCodeImport,
  type PackageCopy,
  type Project,
  type Source,
} from "../project.js";
import { parseRemapping, type Remapping } from "../remappings.js";
import type { CompilerSettings } from "../settings.js";
import { isRelativeImport, isSolidityPath, joinNames, withForwardSlashes } from "../source-names.js";
import { unless } from "../unless.js";
import { type FoundryProject, openFoundryProject } from "./foundry/project.js";
import { foundrySettingsOf } from "./foundry/settings.js";
import { OWN_PACKAGE, SHIPPED_PATHS, shippedNameOf } from "./hedera-sources.js";
import { type Layout, projectRootOf } from "./layout.js";
import { describeEmptyDependency, describeInstalled } from "./missing-import.js";
import {
  aliasesOf,
  exportedFile,
  findPackage,
  manifestOf,
  packageAround,
  packageNameOf,
} from "./packages.js";
import { ancestorsOf, isFile, isInside, nameWithin, realPathOf, statOf, suggestLookalike } from "./paths.js";
import { readRemappingsFile, readText, type Visitor } from "./read-text.js";
import { solidityFilesIn } from "./solidity-files.js";

export interface DiskSource extends Source {
  path: string;
}

export interface DiskProjectOptions {
  /** The file to be compiled, which may lie in another project than the contracts folder. */
  entry?: string;
  settings?: CompilerSettings;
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
  readonly foundry: FoundrySettings | undefined;
  /** The folders from which packages are looked for. */
  readonly packageOrigins: readonly string[];
  /** The folders in which an import that is not relative is looked for, before the packages. */
  readonly searchFolders: readonly string[];
  readonly #layout: Layout;
  readonly #foundry: FoundryProject | undefined;
  /** The folders that the project's owner has named, which imports may reach wherever they lie. */
  readonly #namedFolders: readonly string[];
  readonly #onVisit: Visitor | undefined;
  /** Most files of a folder import the same few, so each is read once. */
  readonly #sources = new Map<string, DiskSource>();
  readonly #listings = new Map<string, DiskSource[]>();

  constructor(layout: Layout, { entry, settings = {}, onVisit }: DiskProjectOptions = {}) {
    const folder = entry !== undefined && !packageAround(entry) ? dirname(entry) : layout.contractsFolder;
    const plainRoot = projectRootOf(folder, layout);
    const foundry = settings.foundry === false ? undefined : openFoundryProject(folder, plainRoot, onVisit);
    this.#layout = layout;
    this.#onVisit = onVisit;
    this.#foundry = foundry;
    this.root = foundry?.profile.root ?? plainRoot;
    const linesOf = (remappings: readonly Remapping[] = []): string[] =>
      remappings.map((remapping) => lineOf(remapping, this.#shortened(remapping.target)));
    const forgeLines = linesOf(foundry?.remappings.kept);
    this.remappings = foundry
      ? [...linesOf(foundry.remappings.broader), ...forgeLines]
      : readRemappingsFile(this.root, onVisit);
    this.packageOrigins = [this.root, layout.workingFolder];
    const foundryFolders = foundry
      ? [foundry.sourcesFolder, ...foundry.libFolders, ...foundry.includedFolders]
      : [];
    this.searchFolders = [
      ...new Set([this.root, layout.contractsFolder, ...layout.includedFolders, ...foundryFolders]),
    ];
    const targets = [...this.remappings, ...(settings.remappings ?? [])].map((line) => {
      const target = resolve(this.root, parseRemapping(line)?.target ?? "");
      return isSolidityPath(target) ? dirname(target) : target;
    });
    this.#namedFolders = [
      ...this.searchFolders,
      ...targets,
      layout.workingFolder,
      ...(foundry?.allowedFolders ?? []),
    ];
    this.foundry = foundry && foundrySettingsOf(foundry, this.portable(forgeLines));
  }

  /** The same remappings with source names as their targets, since a path of the disk means nothing elsewhere. */
  portable(lines: readonly string[]): string[] {
    return lines.flatMap((line) => {
      const remapping = parseRemapping(line);
      if (!remapping) return [];
      // A target is only the start of a path, so an underscore stands in for the rest while its name is worked out.
      const target = this.nameOf(resolve(this.root, `${remapping.target}_`))?.slice(0, -1);
      return target === undefined ? [] : lineOf(remapping, target);
    });
  }

  /** The source name of a file or a folder, or undefined where imports may not reach it. */
  nameOf(path: string): string | undefined {
    // The shipped sources get the same names in a clone as in an install, so that both give the same bytecode.
    const shipped = shippedNameOf(path);
    const installed = packageAround(path);
    if (shipped !== undefined && !installed) return shipped;
    // forge names a package's file by its path too, and the names are part of the bytecode's metadata.
    if (this.#foundry && isInside(this.root, path)) return nameWithin(this.root, path);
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
    const bases = isRelative
      ? relativeBases
      : [...this.searchFolders, ...this.#dependencyFoldersOf(importer)];
    const candidates = [...new Set(bases.map((base) => resolve(base, path)))];
    const packagePath = withForwardSlashes(normalize(path)).replace(/^node_modules\//, "");
    const packageName = isRelative || isAbsolute(path) ? undefined : packageNameOf(packagePath);
    const installed =
      packageName === undefined ? undefined : findPackage(packageName, this.#originsOf(importer));
    if (installed) {
      const subpath = packagePath.slice(installed.name.length);
      const plain = join(installed.folder, subpath);
      candidates.push(isFile(plain) ? plain : (exportedFile(installed, subpath) ?? plain));
    }

    // The disk is asked only about places within reach, so a refusal says nothing of what lies outside.
    const packages = [installed, packageAround(importer.path)].flatMap((found) => found?.folder ?? []);
    const reach = [...this.#namedFolders, ...packages, ...SHIPPED_PATHS];
    const speltWithin = candidates.filter((candidate) => reach.some((folder) => isInside(folder, candidate)));
    const file = speltWithin.find((candidate) => staysWithin(candidate, reach) && isFile(candidate));
    if (file === undefined) {
      if (speltWithin.length === 0 || !speltWithin.every((candidate) => staysWithin(candidate, reach)))
        return OUTSIDE;
      speltWithin.forEach((candidate) => this.#onVisit?.(candidate));
      const hint =
        suggestLookalike(speltWithin) ||
        (installed
          ? describeInstalled(installed, path)
          : describeEmptyDependency(isRelative ? [] : (this.#foundry?.libFolders ?? []), speltWithin));
      const absent = packageName && !installed ? [`the package ${packageName}, which is not installed`] : [];
      return { problem: `was not found.${hint}`, tried: [...speltWithin, ...absent] };
    }
    if (!isSolidityPath(realpathSync(file))) return { problem: "is a link to a file that is not Solidity." };
    return this.read(file);
  }

  copiesOf(packageName: string, importer: DiskSource): PackageCopy[] {
    return [packageName, ...aliasesOf(packageName, this.packageOrigins)].flatMap((importName) => {
      const installed = findPackage(importName, this.#originsOf(importer));
      const { version } = installed ? manifestOf(installed.folder) : {};
      return typeof version === "string" ? { importName, version } : [];
    });
  }

  neighboursOf({ path }: DiskSource): DiskSource[] {
    const own = this.#foundry?.sourcesFolder ?? this.#layout.contractsFolder;
    const home =
      packageAround(path)?.folder ??
      ancestorsOf(path).findLast(
        (folder) => isInside(this.root, folder) && /^(contracts|src)$/.test(basename(folder)),
      );
    const trees = new Set([isInside(this.root, own) ? own : [], home ?? []].flat());
    const isInTree = [...trees].some((tree) => isInside(tree, path));
    return [
      ...[...trees].flatMap((tree) => this.#sourcesIn(tree, true)),
      ...(isInTree ? [] : this.#sourcesIn(dirname(path), false)),
    ];
  }

  noticeOn({ path }: DiskSource): string | undefined {
    const installed = packageAround(path);
    if (!this.#foundry || !installed || installed.name === OWN_PACKAGE?.name) return undefined;
    const { libFolders, remappings } = this.#foundry;
    const forgeReaches = [...libFolders, ...remappings.kept.map(({ target }) => target)];
    if (forgeReaches.some((folder) => isInside(folder, path))) return undefined;
    return `Tendril takes ${installed.name} from node_modules, where the libs and remappings of ${this.foundry?.file} do not lead forge.`;
  }

  #originsOf(importer: DiskSource): string[] {
    return [dirname(importer.path), ...this.packageOrigins];
  }

  /** The folders around a file of a Foundry dependency, whose imports may count from its own root. */
  #dependencyFoldersOf({ path }: DiskSource): string[] {
    const libFolders = this.#foundry?.libFolders ?? [];
    return ancestorsOf(dirname(path)).filter((folder) => libFolders.some((lib) => isInside(lib, folder)));
  }

  /** The files of a folder that can be read. */
  #sourcesIn(folder: string, recurse: boolean): DiskSource[] {
    const key = `${recurse} ${folder}`;
    const sources =
      this.#listings.get(key) ??
      (unless(TendrilError, () => solidityFilesIn(folder, recurse)) ?? []).flatMap(
        (path) => unless(TendrilError, () => this.read(path)) ?? [],
      );
    this.#listings.set(key, sources);
    return sources;
  }

  /** A remapping's absolute target, relative to the root if it lies within. */
  #shortened(target: string): string {
    const [path, root] = [withForwardSlashes(target), `${withForwardSlashes(this.root)}/`];
    return path.startsWith(root) ? path.slice(root.length) || "./" : path;
  }
}

function lineOf({ context, prefix }: Remapping, target: string): string {
  // Without a context, the colon of a URL would be read as the end of one.
  return `${context}${context || prefix.includes(":") ? ":" : ""}${prefix}=${target}`;
}

/**
 * Whether a path is still in one of the folders once links are followed. A folder or a package may itself be a link.
 */
function staysWithin(path: string, folders: readonly string[]): boolean {
  const real = realPathOf(path);
  const homes = [...folders, packageAround(path)?.folder ?? []].flat();
  return homes.some((folder) => isInside(realPathOf(folder), real));
}
