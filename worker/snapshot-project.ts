import type { FoundrySettings } from "../lib/compiler/foundry-settings.js";
import {
  describeMiss,
  type ImportMiss,
  type ImportRequest,
  INLINE_FILE,
  isCodeImport,
  type PackageCopy,
  type Project,
  type Source,
} from "../lib/compiler/project.js";
import type { ProjectSnapshot } from "../lib/compiler/snapshot.js";
import { folderOf, isRelativeImport, joinNames, withForwardSlashes } from "../lib/compiler/source-names.js";
import { ArgumentError } from "../lib/core/errors.js";
import { normalizeText } from "../lib/core/text/decode-text.js";

const HOW_TO_ADD =
  "A bundle holds the files of the contracts folder (its subfolders with contracts.recurse) and what they import.";

/** Finds Solidity files among those that the plugin put in the bundle, since a worker has no disk. */
export class SnapshotProject implements Project {
  readonly remappings: readonly string[];
  readonly foundry: FoundrySettings | undefined;
  readonly #snapshot: ProjectSnapshot;
  readonly #sources: ProjectSnapshot["sources"];

  constructor(snapshot: ProjectSnapshot) {
    this.#snapshot = snapshot;
    this.#sources = { ...snapshot.shipped, ...snapshot.sources };
    this.remappings = snapshot.remappings;
    this.foundry = snapshot.foundry;
  }

  inline(text: string): Source {
    return { name: joinNames(this.#snapshot.contractsFolder, INLINE_FILE), text: normalizeText(text) };
  }

  entry(path: string): Source {
    const found = this.#find(withForwardSlashes(path.trim()), [this.#snapshot.contractsFolder, ""]);
    if ("problem" in found)
      throw new ArgumentError(`The Solidity file "${path}" ${describeMiss(found)}`, {
        code: "SOURCE_NOT_FOUND",
        path,
      });
    return found;
  }

  findImport({ path, remapped }: ImportRequest, importer: Source): Source | ImportMiss {
    if (!isRelativeImport(path)) return this.#find(path, this.#snapshot.searchFolders);
    const codeFolders = isCodeImport(path, importer) ? (this.#snapshot.codeFolders ?? []) : [];
    return this.#find(path, remapped ? [""] : [folderOf(importer.name), ...codeFolders]);
  }

  copiesOf(packageName: string): PackageCopy[] {
    return this.#snapshot.packages?.filter(({ name }) => name === packageName) ?? [];
  }

  neighboursOf(): Source[] {
    return Object.entries(this.#snapshot.sources).map(([name, text]) => ({ name, text }));
  }

  #find(path: string, folders: readonly string[]): Source | ImportMiss {
    const names = folders.flatMap((folder) => {
      const name = joinNames(folder, path).normalize("NFC");
      // The name of a package's file starts at the package's name, but forge's names keep the whole path.
      const short = name.replace(/^(.*\/)?node_modules\//, "");
      return this.foundry ? [name, `node_modules/${short}`, short] : short;
    });
    const sources = this.#sources;
    for (const name of names) {
      const text = Object.hasOwn(sources, name) ? sources[name] : undefined;
      if (text !== undefined) return { name, text };
    }
    return { problem: `is not in this bundle. ${HOW_TO_ADD}`, tried: [...new Set(names)] };
  }
}
