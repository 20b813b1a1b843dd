// Only one process at a time may open the embedded network's file, so events are read from a copy. The file is always
// replaced whole, so copying it needs no lock.
import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives a text that changes whenever the file is saved. */
export function revisionOf(ledger: string): string {
  const stats = statSync(ledger, { bigint: true, throwIfNoEntry: false });
  return [stats?.ino, stats?.mtimeNs, stats?.size].join();
}

/** Runs `read` on the mirror of a private network that starts from what was saved last. */
export async function withCopyOf(ledger: string, read: (mirrorUrl: string) => Promise<void>): Promise<void> {
  const { LocalNetwork } = await import("../../local/index.js");
  const folder = mkdtempSync(join(tmpdir(), "tendril-ledger-"));
  const state = join(folder, "ledger.jsonl");
  try {
    if (existsSync(ledger)) copyFileSync(ledger, state);
    const network = await LocalNetwork.start({ state });
    await read(network.params.network.mirrorUrl).finally(() => network.stop());
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
