import { rmSync } from "node:fs";
import { join } from "node:path";
import { link, REPOSITORY, writeFiles } from "../compiler/project.js";

export const HASHGRAPH = "@hashgraph/sdk";
export const HIERO = "@hiero-ledger/sdk";

/** How an SDK lies in a project. A `trap` is installed like the real one, and throws when it is loaded. */
export type Presence = "real" | "trap" | "absent";

export function installSdks(root: string, presences: Record<string, Presence>): void {
  for (const [name, presence] of Object.entries(presences)) {
    const folder = join(root, "node_modules", name);
    rmSync(folder, { recursive: true, force: true });
    if (presence === "real") link(join(REPOSITORY, "node_modules", name), folder);
    if (presence === "trap") {
      writeFiles(folder, {
        "package.json": JSON.stringify({ name, version: "2.81.0" }),
        "index.js": `throw new Error("${name} was loaded");`,
      });
    }
  }
}

/** The text of a package.json that depends on these packages. */
export function manifestOf(...packages: string[]): string {
  const dependencies = Object.fromEntries(packages.map((name) => [name, "*"]));
  return JSON.stringify({ type: "module", dependencies });
}
