import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COUNTER } from "./measure.mjs";

/** A folder like a user's project, with contracts/Counter.sol and a cache of its own. It lasts until exit. */
export function temporaryProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tendril-bench-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules"));
  cpSync(COUNTER, join(folder, "contracts", "Counter.sol"));
  const emptyCache = () => rmSync(join(folder, "node_modules", ".cache"), { recursive: true, force: true });
  return { folder, emptyCache };
}
