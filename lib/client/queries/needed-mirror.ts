import { ConfigurationError, NetworkError } from "../../core/errors.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { nameOf } from "../../config/layers.js";
import type { MirrorCache } from "../connection.js";
import type { Context } from "../context.js";

/** The mirror as it is, for what no consensus node can answer. */
export function configuredMirror({ connection }: Pick<Context, "connection">, subject: string): MirrorClient {
  if (connection.mirror) return connection.mirror;
  throw new ConfigurationError(`${subject} needs a mirror node. Set ${nameOf("network.mirrorUrl")}.`);
}

/** The same, up to date with this session's writes. */
export async function neededMirror(
  context: Pick<Context, "connection">,
  subject: string,
  cache?: MirrorCache,
): Promise<MirrorClient> {
  const mirror = configuredMirror(context, subject);
  if (await context.connection.currentMirror(cache)) return mirror;
  throw new NetworkError(
    `${subject} needs the mirror ${mirror.label}, which does not show this session's last write yet.`,
  );
}
