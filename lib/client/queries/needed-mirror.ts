import { ConfigurationError, NetworkError } from "../../core/errors.js";
import type { MirrorClient } from "../../mirror/mirror-client.js";
import { settingName } from "../../config/layers.js";
import type { MirrorCache } from "../connection.js";
import type { Context } from "../context.js";

/** The mirror, however far behind it is. This throws where the network has none. */
export function configuredMirror({ connection }: Pick<Context, "connection">, subject: string): MirrorClient {
  if (connection.mirror) return connection.mirror;
  throw new ConfigurationError(`${subject} needs a mirror node. Set ${settingName("network.mirrorUrl")}.`, {
    code: "MIRROR_REQUIRED",
    subject,
    argument: "network.mirrorUrl",
  });
}

/** The mirror, once it shows this session's writes. This throws where there is none, or it stays behind. */
export async function neededMirror(
  context: Pick<Context, "connection">,
  subject: string,
  cache?: MirrorCache,
): Promise<MirrorClient> {
  const mirror = configuredMirror(context, subject);
  if (await context.connection.currentMirror(cache)) return mirror;
  throw new NetworkError(
    `${subject} needs the mirror ${mirror.label}, which does not show this session's last write yet.`,
    { code: "MIRROR_BEHIND", subject },
  );
}
