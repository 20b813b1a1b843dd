import type { FoundrySettings } from "./foundry-settings.js";

/** One Solidity file. */
export interface Source {
  /** The name that solc uses: a path relative to the project, or a package path, with forward slashes. */
  name: string;
  text: string;
}

/** An import, as the project is asked for it. */
export interface ImportRequest {
  /** The path with forward slashes, and remapped. One that starts with a dot is relative to the importer. */
  path: string;
  /** Whether a remapping gave the path. It is then relative to the project instead. */
  remapped: boolean;
}

/** Why an import was not found, as the end of a sentence that starts with its path. */
export interface ImportMiss {
  problem: string;
  /** The places where it was looked for. */
  tried?: readonly string[];
}

/** One installed copy of an npm package. */
export interface PackageCopy {
  /** The name that an import reaches it by, which for an alias is not the package's own. */
  importName: string;
  version: string;
}

export function describeMiss({ problem, tried }: ImportMiss): string {
  return tried ? `${problem} Tried:\n  ${tried.join("\n  ")}` : problem;
}

/** Where sources come from: the disk in Node and in the plugin, the bundle in the worker. */
export interface Project<File extends Source = Source> {
  /** The lines of `remappings.txt`, or in a Foundry project all that forge would use. */
  remappings: readonly string[];
  foundry?: FoundrySettings;
  /** Solidity text given as `code`, placed in the contracts folder so that its relative imports start there. */
  inline(text: string): File;
  findImport(request: ImportRequest, importer: File): File | ImportMiss;
  copiesOf(packageName: string, importer: File): PackageCopy[];
  /** The files among which a factory for one of this file's contracts is looked for. */
  neighboursOf(source: File): readonly File[];
  /** What the user should know about where an import led. */
  noticeOn?(imported: File): string | undefined;
}

/** The file name that `code` is compiled under. No real file can have it on Windows. */
export const INLINE_FILE = "<code>.sol";

/** Whether this is a `./` import in Solidity that was given as `code`, which has no true folder to count from. */
export function isCodeImport(path: string, importer: Source): boolean {
  return path.startsWith("./") && importer.name.endsWith(INLINE_FILE);
}
