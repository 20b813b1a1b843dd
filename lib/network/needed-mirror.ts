import { ConfigurationError, NetworkError } from "../errors.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { nameOf } from "./config/layers.js";
import type { Context } from "./context.js";

/** The mirror, up to date with this session's writes, for what no consensus node can answer. */
export async function neededMirror({ connection }: Context, subject: string): Promise<MirrorClient> {
  if (!connection.mirror) {
    throw new ConfigurationError(`${subject} needs a mirror node. Set ${nameOf("network.mirrorUrl")}.`);
  }
  if (await connection.currentMirror()) return connection.mirror;
  throw new NetworkError(
    `${subject} needs the mirror ${connection.mirror.url}, which does not show this session's last write yet.`,
  );
}
