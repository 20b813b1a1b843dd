import { ConfigurationError } from "../core/errors.js";
import { type Layer, settingName, strongest } from "../config/layers.js";
import { adviceOnOverlooked, firstAdviceOnOverlooked } from "../config/overlooked-settings.js";
import type { NetworkParams } from "../config/params.js";

interface EmbeddedNetwork {
  starting?: Promise<NetworkParams>;
  isAnnounced?: boolean;
}

// The ESM and CommonJS copies of Tendril in one process must agree on one embedded network.
const KEY = Symbol.for("hedera-tendril.embedded");
const shared = globalThis as { [KEY]?: EmbeddedNetwork };

async function start(): Promise<NetworkParams> {
  const { LocalNetwork } = await import("../local/index.js");
  // Sessions reach it in process. Its ports are for `session.network.getClient()` and other tools.
  const { params, transport } = await LocalNetwork.start();
  return { ...params.network, transport };
}

/** The endpoints and the transport of the process's embedded network, which starts on first use. */
export function embeddedNetwork(naming: readonly Layer[]): Promise<NetworkParams> {
  const wasAskedFor = strongest(naming, "network.name") !== undefined;
  if (!wasAskedFor && process.env.NODE_ENV === "production") {
    throw new ConfigurationError(
      `${settingName("network.name")} is not set. With NODE_ENV=production, the embedded network is not assumed.`,
      { code: "MISSING_VALUE", argument: "network.name", advice: adviceOnOverlooked(naming, "network") },
    );
  }
  const embedded = (shared[KEY] ??= {});
  if (!wasAskedFor && !embedded.isAnnounced) {
    embedded.isAnnounced = true;
    console.error("Tendril: HEDERAS_NETWORK is not set, so this runs on the embedded network, in memory.");
  }
  const advice = !wasAskedFor && firstAdviceOnOverlooked(naming, "network");
  if (advice)
    console.warn(
      `Tendril: you may have meant another network than the embedded one.\n  ${advice}\n` +
        "  To stay on the embedded network without this warning, set HEDERAS_NETWORK=embedded.",
    );
  return (embedded.starting ??= start().catch((error: unknown) => {
    embedded.starting = undefined;
    throw error;
  }));
}
