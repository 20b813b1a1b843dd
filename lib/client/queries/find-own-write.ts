import { unlessAborted } from "../../core/signals.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import type { Context } from "../context.js";

/** How long one request may take, which ends the wait for a mirror that is busy or hangs. */
const REQUEST_MS = 2000;
/** How long a mirror that answers may take to show the write. */
const LAG_MS = 10_000;
/** How long a mirror that was of no use is left alone, so that a run of calls does not wait for it again and again. */
const PAUSE_MS = 30_000;

/**
 * Looks on the mirror for a detail of something that this session has written. The write has succeeded, so this must
 * neither fail it nor hold it up for long: it gives nothing where the mirror is missing, down, busy or far behind.
 */
export async function findOwnWrite<Found>(
  { connection }: Context,
  find: (mirror: MirrorClient) => Promise<Found | undefined>,
  { waits = true } = {},
): Promise<Found | undefined> {
  const { mirror, writes } = connection;
  if (!mirror || !writes || performance.now() < connection.skipsDetailsUntil) return undefined;
  // A mirror in this process cannot be late, and is only slow when the whole process is.
  const limit = (ms: number): AbortSignal | undefined =>
    connection.network.transport.isMirrorInstant ? undefined : AbortSignal.timeout(ms);
  const ask = (signal = limit(REQUEST_MS)): Promise<Found | undefined> =>
    find(signal ? mirror.until(signal) : mirror);
  try {
    const found = await ask();
    if (found !== undefined || !waits) return found;
    if (await unlessAborted(writes.mirrored(0), limit(LAG_MS))) return await ask();
  } catch {
    // Whatever went wrong, the caller does without the detail.
  }
  connection.skipsDetailsUntil = performance.now() + PAUSE_MS;
  return undefined;
}
