// A whole process that imports the library and compiles one file.
import { alternate, timeProcess } from "../support/measure.mjs";
import { temporaryProject } from "../support/project.mjs";
import { noSlower, timesFaster } from "../support/targets.mjs";

export const order = 10;
export const needsPeers = true;

export async function measure() {
  const { folder, emptyCache } = temporaryProject();
  const run = (script) => timeProcess(new URL(script, import.meta.url), [], { cwd: folder });
  const { warm, cold, sdk, venin } = await alternate(
    { rounds: 9 },
    {
      cold() {
        emptyCache();
        return run("../scripts/compile.mjs");
      },
      warm: () => run("../scripts/compile.mjs"),
      sdk: () => run("../scripts/import-sdk.mjs"),
      venin: () => run("../peers/venin-compile.mjs"),
    },
  );
  const against = { peer: "Venin", theirs: venin };
  return [
    { work: "Whole process, `Contract.newFrom`, second run", ours: warm, ...against, target: timesFaster(3) },
    { work: "The same", ours: warm, peer: "A script that only imports the SDK", theirs: sdk },
    { work: "The same, empty cache", ours: cold, ...against, target: noSlower },
  ];
}
