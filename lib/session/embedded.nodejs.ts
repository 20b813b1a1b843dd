import { ConfigurationError } from "../core/errors.js";
import { nameOf } from "../config/layers.js";
import type { NetworkParams } from "../config/params.js";
import { inProcessServers } from "../core/in-process.nodejs.js";

// On globalThis, so that the ESM and CommonJS builds in one process share one network.
const SHARED = Symbol.for("hedera-tendril.embedded-network");
const ANNOUNCED = Symbol.for("hedera-tendril.embedded-network-announced");
const shared = globalThis as { [SHARED]?: Promise<NetworkParams>; [ANNOUNCED]?: boolean };

async function start(): Promise<NetworkParams> {
  const { LocalNetwork } = await import("../local/index.js");
  const { DIRECT_LINES } = await import("../local/server/direct.js");
  const network = await LocalNetwork.start();
  const line = DIRECT_LINES.get(network);
  const { grpc, mirrorRest } = network.endpoints;
  // It is never stopped, so no other server comes to have these addresses.
  if (line) inProcessServers().set(grpc, line).set(mirrorRest, line);
  return network.params.network;
}

/** The endpoints of the process's embedded network, which starts on first use. */
export function embeddedNetwork(wasAskedFor: boolean): Promise<NetworkParams> {
  if (!wasAskedFor && process.env.NODE_ENV === "production") {
    throw new ConfigurationError(
      `${nameOf("network.name")} is not set. With NODE_ENV=production, the embedded network is not assumed.`,
    );
  }
  if (!wasAskedFor && !shared[ANNOUNCED]) {
    shared[ANNOUNCED] = true;
    console.error("Tendril: HEDERAS_NETWORK is not set, so this runs on the embedded network, in memory.");
  }
  return (shared[SHARED] ??= start().catch((error: unknown) => {
    shared[SHARED] = undefined;
    throw error;
  }));
}

/** Makes a running network the process's embedded one. The command line has its own, with saved state. */
export function adoptEmbeddedNetwork(network: NetworkParams): void {
  shared[SHARED] = Promise.resolve(network);
}
