// Kills this process just before or just after it saves the embedded ledger, as DIE says.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { renameSync } = fs;
fs.renameSync = (from, to) => {
  const isLedger = to.endsWith("ledger.jsonl");
  if (!isLedger || process.env.DIE === "after") renameSync(from, to);
  if (isLedger) process.kill(process.pid, "SIGKILL");
};
syncBuiltinESMExports();
