import { toHex } from "../protocol/bytes.js";

export const LOOPBACK = "127.0.0.1";

export interface HostAndPort {
  readonly host: string;
  readonly port: number;
}

/** Where clients find one consensus node. Both of its ports are on one host. */
export interface NodeAddresses {
  grpc: HostAndPort;
  grpcWeb: HostAndPort;
}

/** Where clients find each part of a network. */
export interface NetworkAddresses {
  /** The consensus nodes, by their id. */
  nodes: readonly NodeAddresses[];
  mirrorGrpc: HostAndPort;
  mirrorRest: HostAndPort;
}

export const formatAddress = ({ host, port }: HostAndPort): string => `${host}:${port}`;

/**
 * Addresses for a network that opens no port. No name under `.invalid` resolves (RFC 6761), so a client that lacks
 * the network's transport cannot reach some other server by them. Each network gets a domain of its own, since
 * clients tell networks apart by address.
 */
export function portlessAddresses(nodeCount: number): NetworkAddresses {
  const domain = `${toHex(crypto.getRandomValues(new Uint8Array(6)))}.no-ports.invalid`;
  return {
    nodes: Array.from({ length: nodeCount }, (_, id) => ({
      grpc: { host: `node${id}.${domain}`, port: 50211 },
      grpcWeb: { host: `node${id}.${domain}`, port: 8080 },
    })),
    mirrorGrpc: { host: `mirror.${domain}`, port: 5600 },
    mirrorRest: { host: `mirror.${domain}`, port: 5551 },
  };
}
