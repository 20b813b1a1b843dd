import type { proto } from "#proto";
import { ensure } from "../../protocol/status.js";
import type { Operation } from "../handler.js";

type Endpoint = proto.IServiceEndpoint;

const MAX_GOSSIP_ENDPOINTS = 10;
const MAX_SERVICE_ENDPOINTS = 8;
const MAX_DOMAIN_NAME_LENGTH = 253;
const IPV4_BYTES = 4;

function checkNameLength({ domainName }: Endpoint): void {
  ensure((domainName ?? "").trim().length <= MAX_DOMAIN_NAME_LENGTH, "FQDN_SIZE_TOO_LARGE");
}

function checkEndpoint(endpoint: Endpoint): void {
  const addressBytes = endpoint.ipAddressV4?.length ?? 0;
  const hasName = Boolean(endpoint.domainName?.trim());
  ensure(endpoint.port, "INVALID_ENDPOINT", "an endpoint has no port");
  ensure(addressBytes > 0 || hasName, "INVALID_ENDPOINT", "an endpoint has no address and no domain name");
  ensure(addressBytes === 0 || !hasName, "IP_FQDN_CANNOT_BE_SET_FOR_SAME_ENDPOINT");
  checkNameLength(endpoint);
  ensure(hasName || addressBytes === IPV4_BYTES, "INVALID_IPV4_ADDRESS");
}

export function validGossipEndpoints({ strictMode }: Operation, endpoints: Endpoint[]): Endpoint[] {
  ensure(endpoints.length <= MAX_GOSSIP_ENDPOINTS, "GOSSIP_ENDPOINTS_EXCEEDED_LIMIT");
  for (const endpoint of endpoints) {
    if (endpoint.domainName) strictMode.check("gossipDomainName");
    checkEndpoint(endpoint);
  }
  return endpoints;
}

export function validServiceEndpoints(endpoints: Endpoint[]): Endpoint[] {
  ensure(endpoints.length <= MAX_SERVICE_ENDPOINTS, "SERVICE_ENDPOINTS_EXCEEDED_LIMIT");
  endpoints.forEach(checkEndpoint);
  return endpoints;
}

export function validWebProxy(endpoint: Endpoint): Endpoint {
  const reason = "a gRPC-web proxy needs a domain name, and no address";
  ensure(endpoint.domainName, "INVALID_SERVICE_ENDPOINT", reason);
  checkNameLength(endpoint);
  ensure(!endpoint.ipAddressV4?.length, "INVALID_SERVICE_ENDPOINT", reason);
  return endpoint;
}

/** In an update, an endpoint with nothing in it means "no proxy". */
export function updatedWebProxy(endpoint: Endpoint): Endpoint | undefined {
  const isBlank = !endpoint.port && !endpoint.domainName && !endpoint.ipAddressV4?.length;
  return isBlank ? undefined : validWebProxy(endpoint);
}
