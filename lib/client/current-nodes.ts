// The SDK's list of a public network's nodes is as old as the SDK, and nodes join and leave.
import { NODE_LIST } from "#platform/client/transport/open-channel";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { MIRROR_URLS } from "../mirror/mirror-urls.js";
import { addressOfEndpoint, listNodes, type MirrorNode } from "../mirror/network-nodes.js";
import { type NodeAddress, PUBLIC_NETWORKS } from "../config/network-settings.js";
import { defaultNodes, type HederaNetwork } from "./hedera-network.js";

/**
 * A node's TLS port has a certificate that proves no identity, so the plain port is preferred, as in the SDK's list.
 */
const TLS_PORT = 50212;

function addressesOf(node: MirrorNode, known: readonly NodeAddress[]): string[] {
  if (NODE_LIST === "webNodes") {
    if (node.grpc_proxy_endpoint) return [addressOfEndpoint(node.grpc_proxy_endpoint)];
    return known.filter(({ accountId }) => accountId === node.node_account_id).map(({ address }) => address);
  }
  const plain = node.service_endpoints.filter(({ port }) => port !== TLS_PORT);
  return (plain.length > 0 ? plain : node.service_endpoints).map(addressOfEndpoint);
}

function isWellFormed({ address, accountId }: NodeAddress): boolean {
  return /^(?!undefined:)(?:https:\/\/)?[\w.-]+:\d{1,5}$/.test(address) && /^\d+\.\d+\.\d+$/.test(accountId);
}

/** A mirror URL that was left over from another network must not lead a session to that network's nodes. */
function isOtherNetwork({ name, mirrorUrl }: HederaNetwork, nodes: NodeAddress[]): boolean {
  if (mirrorUrl === MIRROR_URLS[name]) return false;
  const others = PUBLIC_NETWORKS.filter((other) => other !== name).flatMap((other) => defaultNodes(other));
  return others.some((other) => nodes.some(({ address }) => address === other.address));
}

/**
 * The nodes that the mirror lists now. The list is empty where the mirror does not answer in time, and the known
 * nodes then stay in use.
 */
export async function currentNodes(network: HederaNetwork, mirror: MirrorClient): Promise<NodeAddress[]> {
  try {
    const listed = await listNodes(mirror.until(AbortSignal.timeout(network.timeouts.attempt)));
    const nodes = listed
      .flatMap((node) =>
        addressesOf(node, network.nodes).map((address) => ({ address, accountId: node.node_account_id })),
      )
      .filter(isWellFormed);
    return isOtherNetwork(network, nodes) ? [] : nodes;
  } catch {
    return [];
  }
}
