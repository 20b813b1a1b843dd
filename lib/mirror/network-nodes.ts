import { listAll } from "./look-ups.js";
import type { MirrorClient, MirrorInteger } from "./mirror-client.js";

export interface MirrorEndpoint {
  domain_name?: string;
  ip_address_v4?: string;
  port: number;
}

export interface MirrorNode {
  node_id: MirrorInteger;
  node_account_id: string;
  description: string | null;
  service_endpoints: MirrorEndpoint[];
  /** The node's gRPC-web endpoint, if its operator has registered one (HIP-1046). */
  grpc_proxy_endpoint?: MirrorEndpoint | null;
}

export function listNodes(mirror: MirrorClient): Promise<MirrorNode[]> {
  return listAll(mirror, "network/nodes", "nodes");
}

/** Gives an endpoint as `host:port`. */
export function addressOfEndpoint({ domain_name, ip_address_v4, port }: MirrorEndpoint): string {
  return `${domain_name || ip_address_v4}:${port}`;
}
