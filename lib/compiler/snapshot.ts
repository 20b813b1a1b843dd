import type { FoundrySettings } from "./foundry-settings.js";
import type { PackageCopy } from "./project.js";

/** The contracts folder and all that it imports, as plain data. Every path in it is a source name. */
export interface ProjectSnapshot {
  contractsFolder: string;
  searchFolders: readonly string[];
  /** More folders to search for the `./` imports of Solidity that is given as `code`. */
  codeFolders?: readonly string[];
  remappings: readonly string[];
  foundry?: FoundrySettings;
  /** The npm packages that some of the sources belong to. */
  packages?: readonly (PackageCopy & { name: string })[];
  sources: Readonly<Record<string, string>>;
  /** The Solidity that this package ships, which code typed into a page may import though no file does. */
  shipped?: Readonly<Record<string, string>>;
}

/** The sources as users name them: those of the contracts folder relative to it, the rest by source name. */
export function filesOf({ contractsFolder, sources }: ProjectSnapshot): Record<string, string> {
  const prefix = contractsFolder && `${contractsFolder}/`;
  const entries = Object.entries(sources);
  const imported = entries.filter(([name]) => !name.startsWith(prefix));
  const own = entries.flatMap(([name, text]) =>
    name.startsWith(prefix) ? [[name.slice(prefix.length), text]] : [],
  );
  return Object.fromEntries([...imported, ...own]) as Record<string, string>;
}
