import { ConfigurationError } from "../core/errors.js";
import { type Layer, strongest } from "../config/layers.js";
import type { NetworkParams } from "../config/params.js";

export function embeddedNetwork(naming: readonly Layer[]): Promise<NetworkParams> {
  const wasAskedFor = strongest(naming, "network.name") !== undefined;
  throw new ConfigurationError(
    `${wasAskedFor ? "The embedded network runs" : "No network is set, and the embedded one runs"} only in Node.\n` +
      '  Pass { network: { name: "testnet" } } or a LocalNetwork\'s params to ApiSession.default,\n' +
      "  or set HEDERAS_NETWORK in the environment that the plugin is given. A page reads no VITE_ or NEXT_PUBLIC_ variable.",
    { code: wasAskedFor ? "UNSUPPORTED" : "MISSING_VALUE", argument: "network.name" },
  );
}
