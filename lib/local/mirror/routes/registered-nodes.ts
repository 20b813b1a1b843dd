import { com } from "#proto";
import type { RegisteredEndpoint, RegisteredNode } from "../../ledger/rows.js";
import { toHex } from "../../protocol/bytes.js";
import { formatInstant } from "../../protocol/time.js";
import { integerColumn } from "../columns.js";
import { invalidParameter } from "../http-error.js";
import { keyJson } from "../json.js";
import { pageOf } from "../paging.js";
import type { Route, RouteRequest } from "../route.js";

const { BlockNodeApi } = com.hedera.hapi.node.addressbook.RegisteredServiceEndpoint.BlockNodeEndpoint;

const TYPES = ["BLOCK_NODE", "GENERAL_SERVICE", "MIRROR_NODE", "RPC_RELAY"] as const;
type EndpointType = (typeof TYPES)[number];

function typeOf({ blockNode, mirrorNode, rpcRelay }: RegisteredEndpoint): EndpointType {
  if (blockNode) return "BLOCK_NODE";
  if (mirrorNode) return "MIRROR_NODE";
  return rpcRelay ? "RPC_RELAY" : "GENERAL_SERVICE";
}

/** An IPv6 address has all of its eight groups, as Java writes it. */
function addressText(address: Uint8Array): string {
  if (address.length === 4) return address.join(".");
  const groups = toHex(address).match(/.{4}/g) ?? [];
  return groups.map((group) => parseInt(group, 16).toString(16)).join(":");
}

function endpointJson(endpoint: RegisteredEndpoint): object {
  const { blockNode, generalService, ipAddress } = endpoint;
  const apis = blockNode?.endpointApi?.map((api) => BlockNodeApi[api] ?? "UNRECOGNIZED");
  return {
    block_node: blockNode ? { endpoint_apis: apis ?? [] } : null,
    domain_name: endpoint.domainName ?? null,
    general_service: generalService ? { description: generalService.description ?? "" } : null,
    ip_address: ipAddress ? addressText(ipAddress) : null,
    mirror_node: endpoint.mirrorNode ? {} : null,
    port: endpoint.port ?? 0,
    requires_tls: endpoint.requiresTls ?? false,
    rpc_relay: endpoint.rpcRelay ? {} : null,
    type: typeOf(endpoint),
  };
}

function nodeJson(node: RegisteredNode): object {
  return {
    admin_key: keyJson(node.adminKey),
    created_timestamp: formatInstant(node.createdAt),
    description: node.description,
    registered_node_id: node.id,
    service_endpoints: node.endpoints.map(endpointJson),
    timestamp: { from: formatInstant(node.changedAt), to: null },
  };
}

function typeAskedFor({ queries }: RouteRequest): EndpointType | undefined {
  const [text, ...more] = queries.type ?? [];
  if (text === undefined) return undefined;
  const type = TYPES.find((name) => name === text.toUpperCase().replace(/^EQ:/, ""));
  return type && more.length === 0 ? type : invalidParameter("type");
}

export const registeredNodes: Route = {
  method: "GET",
  path: "/network/registered-nodes",
  parameters: ["registerednode.id", "type", "limit", "order"],
  answer({ ledger }, request) {
    const type = typeAskedFor(request);
    return pageOf(request, ledger.registeredNodes.all(), {
      field: "registered_nodes",
      columns: [integerColumn("registerednode.id", ({ id }) => id)],
      order: "asc",
      indexed: true,
      where: ({ deleted, endpoints }) => !deleted && (!type || endpoints.map(typeOf).includes(type)),
      json: nodeJson,
    });
  },
};
