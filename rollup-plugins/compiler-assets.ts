import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chooseSolc } from "../lib/compiler/choose-solc.js";
import { buildImportGraph } from "../lib/compiler/import-graph.js";
import type { ContractsFolder } from "../lib/compiler/nodejs/contracts-folder.js";
import { installedSolcs, installedToolchain } from "../lib/compiler/nodejs/installed-solcs.js";
import { soljsonFunctionBody } from "../lib/compiler/solc.js";
import { SOLC_GLOBAL } from "../lib/compiler/worker-messages.js";
import type { Asset } from "./host.js";

const sourceByScript = new Map<string, string>();

function solcSource(script: string): string {
  const source =
    sourceByScript.get(script) ??
    `self.${SOLC_GLOBAL} = function () {\n${soljsonFunctionBody(readFileSync(script, "utf8"))}\n};\n`;
  sourceByScript.set(script, source);
  return source;
}

/** The worker comes built, as a classic script with no imports, so the app's output format does not matter. */
export function workerAsset(withSourceMap: boolean): Asset {
  const path = createRequire(import.meta.url).resolve("#worker");
  // The source map is inline, since the name of an emitted file is not known until the app's output is written.
  const map = withSourceMap
    ? `//# sourceMappingURL=data:application/json;base64,${readFileSync(`${path}.map`, "base64")}\n`
    : "";
  return { name: "tendril-worker.js", source: readFileSync(path, "utf8") + map };
}

/** The solc that comes with Tendril, and any other that the settings name or a file of the folder needs, in order of preference. */
export function solcAssets({ project, graphs, settings }: ContractsFolder): (Asset & { version: string })[] {
  const toolchain = installedToolchain(project);
  // Code that is typed into the page gets the version that the settings name, even if the folder is empty.
  const typed = buildImportGraph(project, project.inline(""));
  const needed = new Set([typed, ...graphs].map((graph) => chooseSolc(graph, toolchain, settings).version));
  return [...installedSolcs(project)]
    .filter(({ version }, index) => index === 0 || needed.has(version))
    .map(({ version, script }) => ({ version, name: `solc-${version}.js`, source: solcSource(script) }));
}
