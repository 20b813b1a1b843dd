import { readEnvironment } from "#platform/config/environment/sources";
import type { AbiView, FileView, FolderView } from "../folder.js";
import { compileRegistry, readContractsFolder } from "../nodejs/contracts-folder.js";
import { type Layout, layoutOf } from "../nodejs/layout.js";
import { isFolder } from "../nodejs/paths.js";
import { takeSnapshot } from "../nodejs/take-snapshot.js";
import { filesOf } from "../snapshot.js";

/** Reads once, and again only if the settings or the working folder come to name other files. */
function oncePerLayout<Value>(read: (layout: Layout) => Value, layoutNow: () => Layout): () => Value {
  let last: { key: string; value: Value } | undefined;
  return () => {
    const layout = layoutNow();
    const key = JSON.stringify(layout);
    if (last?.key !== key) last = { key, value: read(layout) };
    return last.value;
  };
}

function adviceOn({ contractsFolder, recurse }: Layout): string {
  if (!isFolder(contractsFolder)) {
    return `There is no folder ${contractsFolder}. HEDERAS_CONTRACTS_RELATIVE_PATH names another.`;
  }
  const subfolders = recurse ? "" : ", and its subfolders only with HEDERAS_CONTRACT_REGISTRY_RECURSE=true";
  return `It covers ${contractsFolder}${subfolders}.`;
}

/** A view of the folder that `layoutNow` names at the time of each use. */
export function viewOf<Value>(
  read: (layout: Layout) => Record<string, Value>,
  layoutNow = (): Layout => layoutOf(readEnvironment()),
): FolderView<Value> {
  return {
    read: oncePerLayout(read, layoutNow),
    advice: () => adviceOn(layoutNow()),
  };
}

export const sourcesIn = (layout: Layout): Record<string, string> =>
  filesOf(takeSnapshot(readContractsFolder(layout)));

export const abis: AbiView = viewOf((layout) => compileRegistry(readContractsFolder(layout)));

export const files: FileView = viewOf(sourcesIn);
