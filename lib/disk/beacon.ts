// A beacon is a Unix socket in a folder. The kernel accepts connections to it for exactly as long as its process
// lives, even while that is busy or suspended, and whichever container asks.
import { once } from "node:events";
import { closeSync, openSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";

/** A socket's path is limited to 107 bytes, so the folder is named by a descriptor. */
async function withShortPath<Result>(
  folder: string,
  name: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const descriptor = openSync(folder, "r");
  try {
    return await use(`/proc/self/fd/${descriptor}/${name}`);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Opens a beacon and gives the function that closes it. Gives undefined where the system or the file system has no
 * such sockets.
 */
export async function openBeacon(folder: string, name: string): Promise<(() => void) | undefined> {
  if (process.platform !== "linux") return undefined;
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await withShortPath(folder, name, (path) =>
      once(server.listen({ path, exclusive: true, writableAll: true }), "listening"),
    );
  } catch {
    return undefined;
  }
  // A failure to accept a connection does no harm: by connecting, the other process has learned that this one lives.
  server.on("error", () => undefined);
  return () => {
    rmSync(join(folder, name), { force: true });
    server.close();
  };
}

/** Whether the beacon's process has certainly closed it or ended. */
export async function isBeaconClosed(folder: string, name: string): Promise<boolean> {
  try {
    await withShortPath(folder, name, async (path) => {
      const socket = connect(path);
      await once(socket, "connect").finally(() => socket.destroy());
    });
    return false;
  } catch (error) {
    return ["ECONNREFUSED", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}
