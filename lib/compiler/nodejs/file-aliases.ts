import { compareNames, folderOf, joinNames } from "../source-names.js";
import type { ContractsFolder } from "./contracts-folder.js";
import { nameWithin } from "./paths.js";

/** For each file's path without `.sol`, the registry name of its first contract by name. It needs no solc. */
export function fileAliases({ layout, graphs }: ContractsFolder): Record<string, string> {
  return Object.fromEntries(
    graphs.flatMap(({ entry: { source, outline } }) => {
      const file = nameWithin(layout.contractsFolder, source.path);
      const [first] = outline.declarations.map(({ value }) => value).sort(compareNames);
      return first === undefined ? [] : [[file.replace(/\.sol$/i, ""), joinNames(folderOf(file), first)]];
    }),
  );
}
