import { join } from "node:path";
import { expect, test } from "vitest";
import { buildImportGraph, type ImportGraph } from "../../lib/compiler/import-graph.js";
import { readContractsFolder } from "../../lib/compiler/nodejs/contracts-folder.js";
import { layoutOf } from "../../lib/compiler/nodejs/layout.js";
import { takeSnapshot } from "../../lib/compiler/nodejs/take-snapshot.js";
import { standardInput } from "../../lib/compiler/standard-input.js";
import { sourceOf } from "../../lib/config/environment/source.js";
import { SnapshotProject } from "../../worker/snapshot-project.js";
import { enterProject, type Files } from "./project.js";

const inputOf = (graph: ImportGraph): string =>
  standardInput(graph, "0.8.30", {}, { files: [], byteCode: true });

test.each<[layout: string, files: Files, variables?: Record<string, string>, entry?: string]>([
  [
    "a contracts folder beside the app",
    { "chain/package.json": "{}", "chain/contracts/a.sol": 'import "../lib/b.sol";', "chain/lib/b.sol": "" },
    { HEDERAS_CONTRACTS_RELATIVE_PATH: "../chain/contracts" },
  ],
  [
    "the working folder as the contracts folder",
    { "app/a.sol": 'import "./b.sol";', "app/b.sol": "" },
    { HEDERAS_CONTRACTS_RELATIVE_PATH: "." },
  ],
  [
    "an included folder outside the project",
    { "app/contracts/a.sol": 'import "b.sol";', "common/b.sol": 'import "./c.sol";', "common/c.sol": "" },
    { HEDERAS_CONTRACTS_INCLUDED_PREFIXES: "../common" },
  ],
  [
    "a remapping that leaves the project",
    {
      "app/contracts/a.sol": 'import "kit/b.sol";',
      "app/remappings.txt": "kit/=../kit/src/",
      "kit/src/b.sol": "",
    },
  ],
  [
    "a remapping into a hoisted package",
    {
      "app/contracts/a.sol": 'import "k/b.sol";',
      "app/remappings.txt": "k/=node_modules/kit/src/",
      "node_modules/kit/src/b.sol": "",
    },
  ],
  [
    "two versions of one package",
    {
      "app/contracts/a.sol": 'import "kit/b.sol"; import "other/c.sol";',
      "node_modules/kit/b.sol": "// 2",
      "node_modules/other/c.sol": 'import "kit/b.sol";',
      "node_modules/other/node_modules/kit/package.json": '{ "version": "1.0.0" }',
      "node_modules/other/node_modules/kit/b.sol": "// 1",
    },
  ],
  [
    "a folder whose name has a sign that remappings use",
    { "app/contracts/v=2/a.sol": 'import "b.sol";', "app/contracts/b.sol": "" },
    {},
    "v=2/a.sol",
  ],
])("the worker gives solc the same input as Node, with %s", (_, files, variables = {}, entry = "a.sol") => {
  process.chdir(join(enterProject({ "app/package.json": "{}", ...files }), "app"));
  const folder = readContractsFolder(layoutOf([sourceOf("the test", variables)], { recurse: true }));
  const onDisk = folder.graphs.filter((graph) => graph.entry.source.name.endsWith(entry));
  const bundled = new SnapshotProject(takeSnapshot(folder));
  expect([inputOf(buildImportGraph(bundled, bundled.entry(entry)))]).toEqual(onDisk.map(inputOf));
});
