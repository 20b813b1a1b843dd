// A whole process that starts a network in memory and deploys one contract.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Contract } from "hedera-tendril";
import { alternate, COUNTER, timeProcess } from "../support/measure.mjs";
import { temporaryProject } from "../support/project.mjs";
import { within } from "../support/targets.mjs";

export const order = 70;
export const needsPeers = true;

export async function measure() {
  const { folder } = temporaryProject();
  const { abi, byteCode } = await Contract.newFrom({ path: COUNTER });
  const artifact = join(folder, "counter.json");
  writeFileSync(artifact, JSON.stringify({ abi, byteCode }));
  const run = (script, ...args) => timeProcess(new URL(script, import.meta.url), args, { cwd: folder });
  const samples = await alternate(
    { rounds: 9 },
    { ours: () => run("../scripts/deploy.mjs"), theirs: () => run("../peers/hardhat-deploy.cjs", artifact) },
  );
  return [
    {
      work: "Process start to first deployed contract, cache warm",
      peer: "ethers on in-process Hardhat",
      ...samples,
      target: within(1.3),
    },
  ];
}
