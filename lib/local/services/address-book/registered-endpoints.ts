import type { RegisteredEndpoint } from "../../ledger/rows.js";
import { ensure } from "../../protocol/status.js";
import { validDescription } from "./rules.js";

const MAX_ENDPOINTS = 50;
const MAX_PORT = 65_535;
const MAX_DOMAIN_NAME_LENGTH = 250;
/** The lengths of an IPv4 and an IPv6 address. */
const ADDRESS_BYTES = [4, 16];
const DNS_LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;

/** Like the node, this overlooks spaces around the name and dots after it. */
function isDomainName(text: string): boolean {
  const name = text.trim();
  if (name.length > MAX_DOMAIN_NAME_LENGTH) return false;
  return name
    .replace(/\.+$/, "")
    .split(".")
    .every((label) => DNS_LABEL.test(label));
}

function checkEndpoint(endpoint: RegisteredEndpoint): void {
  const { port, ipAddress, domainName, blockNode, mirrorNode, rpcRelay, generalService } = endpoint;
  ensure((port ?? 0) <= MAX_PORT, "INVALID_REGISTERED_ENDPOINT", `a port is over ${MAX_PORT}`);
  if (ipAddress) {
    const reason = "an IP address has 4 or 16 bytes";
    ensure(ADDRESS_BYTES.includes(ipAddress.length), "INVALID_REGISTERED_ENDPOINT_ADDRESS", reason);
  } else {
    const reason = "an endpoint has no address and no domain name";
    ensure(typeof domainName === "string", "INVALID_REGISTERED_ENDPOINT", reason);
    ensure(isDomainName(domainName), "INVALID_REGISTERED_ENDPOINT_ADDRESS", "a domain name is malformed");
  }
  ensure(blockNode ?? mirrorNode ?? rpcRelay ?? generalService, "INVALID_REGISTERED_ENDPOINT_TYPE");
  validDescription(generalService?.description, "INVALID_REGISTERED_ENDPOINT");
}

export function validRegisteredEndpoints(endpoints: RegisteredEndpoint[]): RegisteredEndpoint[] {
  ensure(endpoints.length <= MAX_ENDPOINTS, "REGISTERED_ENDPOINTS_EXCEEDED_LIMIT");
  endpoints.forEach(checkEndpoint);
  return endpoints;
}
