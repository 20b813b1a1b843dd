// The embedded network's file has one holder at a time. It is always replaced whole, so a copy needs no lock.
import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ApiSession } from "../../session/api-session.js";

/** Differs after every save. */
export function revisionOf(ledger: string): string {
  const stats = statSync(ledger, { bigint: true, throwIfNoEntry: false });
  return [stats?.ino, stats?.mtimeNs, stats?.size].join();
}

/** Runs `read` on a private network that starts from what was saved last. */
export async function withCopyOf(
  ledger: string,
  read: (session: ApiSession) => Promise<void>,
): Promise<void> {
  const { LocalNetwork } = await import("../../local/index.js");
  const folder = mkdtempSync(join(tmpdir(), "tendril-ledger-"));
  const state = join(folder, "ledger.jsonl");
  let network: Awaited<ReturnType<typeof LocalNetwork.start>> | undefined;
  let session: ApiSession | undefined;
  try {
    if (existsSync(ledger)) copyFileSync(ledger, state);
    network = await LocalNetwork.start({ state });
    ({ session } = await ApiSession.default(network.params));
    await read(session);
  } finally {
    await session?.close();
    await network?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
