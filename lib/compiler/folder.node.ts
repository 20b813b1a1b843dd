import { readEnvironment } from "#platform/environment/sources";
import type { AbiView, FileView } from "./folder.js";
import { compileRegistry, readContractsFolder } from "./node/contracts-folder.js";
import { type Layout, layoutOf } from "./node/layout.js";
import { isFolder } from "./node/paths.js";
import { takeSnapshot } from "./node/take-snapshot.js";
import { filesOf } from "./snapshot.js";

/** Reads once, and again only if the settings or the working folder come to name other files. */
function oncePerLayout<Value>(read: (layout: Layout) => Value): () => Value {
  let last: { key: string; value: Value } | undefined;
  return () => {
    const layout = layoutOf(readEnvironment());
    const key = JSON.stringify(layout);
    if (last?.key !== key) last = { key, value: read(layout) };
    return last.value;
  };
}

function advice(): string {
  const { contractsFolder, recurse } = layoutOf(readEnvironment());
  if (!isFolder(contractsFolder)) {
    return `There is no folder ${contractsFolder}. HEDERAS_CONTRACTS_RELATIVE_PATH names another.`;
  }
  const subfolders = recurse ? "" : ", and its subfolders only with HEDERAS_CONTRACT_REGISTRY_RECURSE=true";
  return `It covers ${contractsFolder}${subfolders}.`;
}

export const abis: AbiView = {
  read: oncePerLayout((layout) => compileRegistry(readContractsFolder(layout))),
  advice,
};

export const files: FileView = {
  read: oncePerLayout((layout) => filesOf(takeSnapshot(readContractsFolder(layout)))),
  advice,
};
