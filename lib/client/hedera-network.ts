import { Client } from "#sdk";
import { NODE_LIST } from "#platform/client/transport/open-channel";
import { settingName } from "../config/layers.js";
import {
  isPublic,
  type NetworkName,
  type NetworkSettings,
  type NodeAddress,
  type Timeouts,
} from "../config/network-settings.js";
import { ConfigurationError } from "../core/errors.js";
import { hideUrlSecrets } from "../core/text/url-secrets.js";
import type { Transport } from "../core/transport.js";
import { MirrorClient } from "../mirror/mirror-client.js";
import { MIRROR_URLS } from "../mirror/mirror-urls.js";
import { socketTransport } from "./transport/socket-transport.js";

const LOCAL_PORTS = { nodes: 50211, webNodes: 8080 };

export function defaultNodes(name: NetworkName, transport?: Transport): NodeAddress[] {
  // The process's embedded network has no nodes until it starts. One that comes with a transport must name its own.
  if (name === "embedded" && !transport) return [];
  if (name === "localnet") return [{ address: `127.0.0.1:${LOCAL_PORTS[NODE_LIST]}`, accountId: "0.0.3" }];
  if (name === "customnet" || name === "embedded") {
    const network = name === "customnet" ? "A customnet" : "An embedded network with a transport";
    throw new ConfigurationError(
      `${network} needs ${settingName(`network.${NODE_LIST}`)}, set where it is named.`,
      { code: "MISSING_VALUE", argument: `network.${NODE_LIST}` },
    );
  }
  // Left to itself, the SDK schedules address book updates that hold the process open.
  const { network } = new Client({ network: name, scheduleNetworkUpdate: false });
  return Object.entries(network).map(([address, accountId]) => ({
    address,
    accountId: accountId.toString(),
  }));
}

/** A client for a network's mirror node, over the network's transport. A `customnet` may have no mirror. */
export function mirrorOf({ mirrorUrl, timeouts, transport }: HederaNetwork): MirrorClient | undefined {
  return mirrorUrl === undefined ? undefined : new MirrorClient(mirrorUrl, timeouts, undefined, transport);
}

/** The network that a session is on: its name, and the nodes and the mirror that requests go to. */
export class HederaNetwork {
  /** Its name, as `HEDERAS_NETWORK` spells it. */
  readonly name: NetworkName;
  /** The gRPC endpoints in Node, and the gRPC-web ones in a browser. On a public network they follow its mirror. */
  readonly nodes: readonly NodeAddress[];
  /** The origin of its mirror's REST API. A `customnet` may have none. */
  readonly mirrorUrl: string | undefined;
  /** Whether its mirror caches answers, which a read after a write then waits out. */
  readonly mirrorCaches: boolean;
  /** How long a session waits on it, in milliseconds. */
  readonly timeouts: Timeouts;
  readonly #transport: Transport;

  constructor(settings: NetworkSettings) {
    this.name = settings.name;
    this.nodes = settings[NODE_LIST] ?? defaultNodes(settings.name, settings.transport);
    this.mirrorUrl = settings.mirrorUrl ?? MIRROR_URLS[settings.name];
    // A `localnet` is Tendril's own network or Solo, whose mirrors cache no contract state.
    this.mirrorCaches = settings.mirrorCaches ?? !["localnet", "embedded"].includes(settings.name);
    this.timeouts = settings.timeouts;
    this.#transport = settings.transport ?? socketTransport;
  }

  /** What carries a session's requests to the nodes and the mirror. */
  get transport(): Transport {
    return this.#transport;
  }

  /** Its settings as they may be logged, without the access token that a mirror's URL may hold. */
  toJSON(): object {
    return { ...this, mirrorUrl: this.mirrorUrl && hideUrlSecrets(this.mirrorUrl) };
  }

  /** What `console.log` shows in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }

  /**
   * Makes an SDK client for this network, with no operator. Close it when done. The SDK always uses sockets, so the
   * client cannot reach a `LocalNetwork` that has no ports.
   *
   * @example
   * const client = session.network.getClient().setOperator(id, key);
   */
  getClient(): Client {
    const nodes = Object.fromEntries(this.nodes.map(({ address, accountId }) => [address, accountId]));
    return new Client({ network: isPublic(this.name) ? this.name : nodes, scheduleNetworkUpdate: false });
  }
}
