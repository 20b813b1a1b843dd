import { ConfigurationError } from "../core/errors.js";
import { numberIn, oneOf, type Reader, readText, refuse } from "../core/options.js";
import { hasMethod, isPlainObject } from "../core/shapes.js";
import type { Transport } from "../core/transport.js";
import { readMirrorUrl } from "../mirror/mirror-urls.js";
import { readId } from "../sdk/values/read-id.js";
import { type Layer, settingName, readSetting, readSwitch, type Setting, strongest } from "./layers.js";
import { adviceOnOverlooked } from "./overlooked-settings.js";

export const PUBLIC_NETWORKS = ["mainnet", "testnet", "previewnet"] as const;
export const NETWORKS = [...PUBLIC_NETWORKS, "localnet", "customnet", "embedded"] as const;
const ENDPOINTS = ["network.nodes", "network.webNodes", "network.mirrorUrl", "network.transport"] as const;
const NODE_FORM = "host:port#account, such as 127.0.0.1:50211#3";

export type NetworkName = (typeof NETWORKS)[number];

export interface NodeAddress {
  /** The node's endpoint, as `host:port`. */
  address: string;
  accountId: string;
}

export interface Timeouts {
  /** How many milliseconds one request to a node or the mirror may take. */
  attempt: number;
  /**
   * How many milliseconds each of these may take, retries included: getting a node to accept a request, waiting for a
   * receipt, and waiting for a busy mirror.
   */
  total: number;
}

/** The network settings that the user gave. An absent one takes the named network's default. */
export interface NetworkSettings {
  name: NetworkName;
  nodes?: NodeAddress[];
  webNodes?: NodeAddress[];
  mirrorUrl?: string;
  mirrorCaches?: boolean;
  transport?: Transport;
  timeouts: Timeouts;
}

export function isPublic(name: NetworkName): boolean {
  return (PUBLIC_NETWORKS as readonly string[]).includes(name);
}

function readNode(address: string, account: unknown, label: string): NodeAddress {
  const port = Number(/^(?:https?:\/\/)?(?:[\w.-]+|\[[\da-f:]+\]):(\d{1,5})$/i.exec(address)?.[1]);
  if (!(port > 0 && port < 65_536) || account === undefined) {
    refuse(`Each node of ${label}`, NODE_FORM, address, { argument: label });
  }
  const id = typeof account === "string" && /^\d+$/.test(account) ? `0.0.${account}` : account;
  return { address, accountId: readId(id, `The node account in ${label}`) };
}

const readNodes: Reader<NodeAddress[]> = (value, label) => {
  const entries = isPlainObject(value)
    ? Object.entries(value)
    : readText(value, label)
        .split(",")
        .filter((entry) => entry.trim())
        .map((entry) => entry.split(/#(.*)/s).map((part) => part.trim()));
  if (entries.length === 0) refuse(label, "one or more nodes", value);
  return entries.map(([address, account]) => readNode(address ?? "", account, label));
};

/**
 * Refuses a URL, which only a gRPC-web endpoint may be. gRPC would take its scheme for a host, and fail only when the
 * node is first used.
 */
const readGrpcNodes: Reader<NodeAddress[]> = (value, label) => {
  const nodes = readNodes(value, label);
  const url = nodes.find(({ address }) => address.includes("://"));
  return url ? refuse(`Each node of ${label}`, NODE_FORM, url.address, { argument: label }) : nodes;
};

const readTransport: Reader<Transport> = (value, label) =>
  hasMethod(value, "openChannel") && hasMethod(value, "requestMirror")
    ? (value as unknown as Transport)
    : refuse(label, "a transport, with openChannel and requestMirror", value);

export const readNetworkName: Reader<NetworkName> = oneOf(NETWORKS);

/** Whether `layer` names a network other than `name`. */
export function namesOtherNetwork(layer: Layer, name: NetworkName): boolean {
  const named = layer("network.name");
  return named !== undefined && String(named.value).trim().toLowerCase() !== name;
}

function endpointIn(layers: readonly Layer[]): Setting | undefined {
  return ENDPOINTS.map((path) => strongest(layers, path)).find(Boolean);
}

/**
 * Picks the layers that the endpoints are read from. A layer that names a network forms a group with the stronger
 * layers just before it that name none. Two layers may mean different networks by `customnet`, so groups are never
 * mixed: only the first that names this network and has an endpoint counts.
 */
function layersFor(name: NetworkName, layers: readonly Layer[]): readonly Layer[] {
  let group: Layer[] = [];
  for (const layer of layers) {
    group.push(layer);
    if (!layer("network.name")) continue;
    if (!namesOtherNetwork(layer, name) && endpointIn(group)) return group;
    group = [];
  }
  return [];
}

/**
 * Reads the settings of the network that `layers` name. If they name none, the embedded network is used, unless they
 * set an endpoint or an operator, which is then an error.
 */
export function readNetworkSettings(layers: readonly Layer[]): NetworkSettings {
  const readTimeout = numberIn(1, 3_600_000);
  const timeouts = {
    attempt: readSetting(strongest(layers, "network.timeouts.attempt"), readTimeout) ?? 10_000,
    total: readSetting(strongest(layers, "network.timeouts.total"), readTimeout) ?? 30_000,
  };
  const name = readSetting(strongest(layers, "network.name"), readNetworkName);
  if (name === undefined) {
    const stray =
      endpointIn(layers) ??
      strongest(layers, "wallet.sdk.operatorId") ??
      strongest(layers, "wallet.sdk.operatorKey");
    if (stray)
      throw new ConfigurationError(`${stray.label} is set, but ${settingName("network.name")} is not.`, {
        code: "MISSING_VALUE",
        argument: "network.name",
        advice: adviceOnOverlooked(layers, "network"),
      });
  }
  if (name === undefined) return { name: "embedded", timeouts };

  const own = layersFor(name, layers);
  const transport = readSetting(strongest(own, "network.transport"), readTransport);
  // The process's shared embedded network chooses its own endpoints. An embedded network that comes with a transport is
  // already running, so its endpoints are read below.
  if (name === "embedded" && !transport) return { name, timeouts };
  const mirrorUrl = readSetting(strongest(own, "network.mirrorUrl"), readMirrorUrl);
  const ofThisNetwork = layers.filter((layer) => !namesOtherNetwork(layer, name));
  const mirrorCaches = readSetting(strongest(ofThisNetwork, "network.mirrorCaches"), readSwitch);
  if (isPublic(name)) return { name, mirrorUrl, mirrorCaches, transport, timeouts };
  const nodes = readSetting(strongest(own, "network.nodes"), readGrpcNodes);
  const webNodes = readSetting(strongest(own, "network.webNodes"), readNodes);
  return { name, nodes, webNodes, mirrorUrl, mirrorCaches, transport, timeouts };
}
