import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Solc } from "../solc.js";

const MAX_ENTRIES = 2_000;

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** An entry is the digest of solc's output, a line feed, and the output. A damaged one counts as absent. */
function readEntry(path: string): string | undefined {
  try {
    const entry = readFileSync(path, "utf8");
    const output = entry.slice(entry.indexOf("\n") + 1);
    return entry.startsWith(`${digestOf(output)}\n`) ? output : undefined;
  } catch {
    return undefined;
  }
}

function dropOldEntries(folder: string): void {
  const names = readdirSync(folder);
  if (names.length <= MAX_ENTRIES) return;
  const newestFirst = names
    .map((name) => ({ path: join(folder, name), written: statSync(join(folder, name)).mtimeMs }))
    .sort((left, right) => right.written - left.written);
  for (const { path } of newestFirst.slice(MAX_ENTRIES / 2)) rmSync(path, { force: true });
}

// write-file-atomic would do this too, but it adds signal handlers to the user's process.
function writeEntry(folder: string, key: string, output: string): void {
  const draft = join(folder, `${key}.${randomUUID()}.tmp`);
  try {
    mkdirSync(folder, { recursive: true });
    try {
      writeFileSync(draft, `${digestOf(output)}\n${output}`);
      renameSync(draft, join(folder, key));
    } finally {
      rmSync(draft, { force: true });
    }
    dropOldEntries(folder);
  } catch {
    // A read-only or full disk only makes the next compile slower.
  }
}

/** Keeps solc's answers in `folder`. The input holds every source and setting, so a hit is never stale. */
export function withDiskCache(solc: Solc, folder: string): Solc {
  return {
    version: solc.version,
    run(input) {
      const key = digestOf(`${solc.version}\n${input}`);
      const cached = readEntry(join(folder, key));
      if (cached !== undefined) return cached;
      const output = solc.run(input);
      // A failure may be the machine's, such as a lack of memory, and must not outlive its cause.
      if (!/"severity":\s*"error"/.test(output)) writeEntry(folder, key, output);
      return output;
    },
  };
}
