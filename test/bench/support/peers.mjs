import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PEERS = fileURLToPath(new URL("../peers", import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function isInstalled([name, version]) {
  const folder = join(PEERS, "node_modules", name);
  return existsSync(folder) && manifestIn(folder).version === version;
}

/** Installs the versions that peers/package.json names, unless they are there. */
export function installPeers() {
  if (Object.entries(manifestIn(PEERS).dependencies).every(isInstalled)) return;
  console.error("Installing the peers in test/bench/peers");
  execSync("npm install --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel=error", {
    cwd: PEERS,
    stdio: ["ignore", 2, 2],
  });
}
