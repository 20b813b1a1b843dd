import { readEnvironment } from "#platform/config/environment/sources";
import type { Build } from "../compilation.js";
import { compileFile } from "../nodejs/compile-file.js";
import { layoutOf } from "../nodejs/layout.js";
import { solidityFilesIn } from "../nodejs/solidity-files.js";

/** Compiles each file of the contracts folder and its subfolders as `Contract.newFrom` would, but for those that fail. */
export async function folderBuilds(): Promise<Build[]> {
  const layout = layoutOf(readEnvironment());
  const outcomes = await Promise.allSettled(
    solidityFilesIn(layout.contractsFolder, true).map((path) =>
      Promise.resolve().then(() => compileFile({ path, settings: {} }, layout).build),
    ),
  );
  return outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? outcome.value : []));
}
