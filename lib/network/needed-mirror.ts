import { ConfigurationError, NetworkError } from "../errors.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { hideUrlSecrets } from "../text/url-secrets.js";
import { nameOf } from "./config/layers.js";
import type { Context } from "./context.js";

/** The mirror as it is, for what no consensus node can answer. */
export function configuredMirror({ connection }: Context, subject: string): MirrorClient {
  if (connection.mirror) return connection.mirror;
  throw new ConfigurationError(`${subject} needs a mirror node. Set ${nameOf("network.mirrorUrl")}.`);
}

/** The same, up to date with this session's writes. */
export async function neededMirror(context: Context, subject: string): Promise<MirrorClient> {
  const mirror = configuredMirror(context, subject);
  if (await context.connection.currentMirror()) return mirror;
  throw new NetworkError(
    `${subject} needs the mirror ${hideUrlSecrets(mirror.url)}, which does not show this session's last write yet.`,
  );
}
