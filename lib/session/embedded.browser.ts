import { ConfigurationError } from "../core/errors.js";
import type { NetworkParams } from "../config/params.js";

export function embeddedNetwork(wasAskedFor: boolean): Promise<NetworkParams> {
  throw new ConfigurationError(
    `${wasAskedFor ? "The embedded network runs" : "No network is set, and the embedded one runs"} only in Node.\n` +
      '  Pass { network: { name: "testnet" } } or a LocalNetwork\'s params to ApiSession.default,\n' +
      "  or set HEDERAS_NETWORK in the environment that the plugin is given.",
    { code: wasAskedFor ? "UNSUPPORTED" : "MISSING_VALUE", argument: "network.name" },
  );
}
