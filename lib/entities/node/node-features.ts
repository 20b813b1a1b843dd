import { ServiceEndpoint } from "#sdk";
import type { EntityLike } from "../../core/reference.js";
import {
  argumentError,
  listOf,
  numberIn,
  type OptionsOf,
  type Reader,
  readFlag,
  readMemo,
  refuse,
} from "../../core/options.js";
import { readParty } from "../../sdk/values/read-party.js";
import type { TransactionOptions } from "../../client/submit/transaction-options.js";
import { type KeyLike, readRoleKey } from "../../sdk/values/read-key.js";
import { hasMethod } from "../../core/shapes.js";

/** A node's address: the SDK's `ServiceEndpoint`, or `host:port` with an IPv4 address or a domain name. */
export type EndpointLike = string | ServiceEndpoint;

/** The settings of a consensus node's entry in the address book (HIP-869). */
export interface NodeFeatures extends TransactionOptions {
  /** The account that takes the node's fees. */
  accountId?: EntityLike;
  /** A public description of the node, of at most 100 bytes. */
  description?: string;
  /** The 1 to 10 endpoints at which other nodes reach this one. */
  gossipEndpoints?: readonly EndpointLike[];
  /** The 1 to 8 endpoints at which clients reach the node. */
  serviceEndpoints?: readonly EndpointLike[];
  /** The endpoint at which browsers reach the node over gRPC-web. */
  grpcWebProxyEndpoint?: EndpointLike;
  /** The DER-encoded X.509 certificate with which the node signs its gossip. */
  gossipCaCertificate?: Uint8Array;
  /** The SHA-384 hash of the node's TLS certificate. */
  grpcCertificateHash?: Uint8Array;
  /** The key that may change or delete the node. `true` stands for the session's key, the default at creation. */
  adminKey?: KeyLike | true;
  /** Whether the node declines node rewards. */
  declineReward?: boolean;
}

const readEndpoint: Reader<ServiceEndpoint> = (value, label) => {
  if (hasMethod(value, "setIpAddressV4")) return value as unknown as ServiceEndpoint;
  const match = typeof value === "string" ? /^([\w.-]{1,253}):(\d+)$/.exec(value.trim()) : null;
  const [, host = "", digits] = match ?? refuse(label, 'an endpoint such as "10.0.0.1:50211"', value);
  const port = numberIn(1, 65_535)(digits, `The port of ${label}`);
  if (!/^[\d.]+$/.test(host)) return new ServiceEndpoint({ domainName: host, port });
  const octets = host.split(".").map((octet) => (octet ? Number(octet) : Infinity));
  if (octets.length !== 4 || octets.some((octet) => octet > 255))
    refuse(label, "a valid IPv4 address with a port", value);
  return new ServiceEndpoint({ ipAddressV4: Uint8Array.from(octets), port });
};

function endpointsUpTo(max: number): Reader<ServiceEndpoint[]> {
  return (value, label) => {
    const endpoints = listOf(readEndpoint)(value, label);
    if (endpoints.length > 0 && endpoints.length <= max) return endpoints;
    const [expected, received] = [`1 to ${max} endpoints`, String(endpoints.length)];
    const code = endpoints.length === 0 ? "MISSING_VALUE" : "TOO_LARGE";
    throw argumentError(code, label, `must have ${expected}, not ${received}.`, { expected, received });
  };
}

const readBytes: Reader<Uint8Array> = (value, label) =>
  value instanceof Uint8Array && value.length > 0
    ? Uint8Array.from(value)
    : refuse(label, "a Uint8Array that is not empty", value);

export const NODE_FEATURES = {
  accountId: readParty,
  description: readMemo,
  gossipEndpoints: endpointsUpTo(10),
  serviceEndpoints: endpointsUpTo(8),
  grpcWebProxyEndpoint: readEndpoint,
  gossipCaCertificate: readBytes,
  grpcCertificateHash: readBytes,
  adminKey: readRoleKey,
  declineReward: readFlag,
};

export type CheckedNodeFeatures = OptionsOf<typeof NODE_FEATURES>;
