import type { NetworkAddresses } from "../network/addresses.js";
import { Listener } from "./listener.js";

/** The ports to listen on. One that is 0 is any free one, and so is each of the first four if it is left out. */
export interface LocalNetworkPorts {
  grpc?: number;
  grpcWeb?: number;
  mirrorGrpc?: number;
  mirrorRest?: number;
  /** A further port for the mirror's REST API. The SDK sends a loopback mirror's contract calls to 8545. */
  mirrorWeb3?: number;
  /** Another such port. The SDK asks a loopback mirror for fee estimates and registered nodes on 8084. */
  mirrorRestJava?: number;
}

export interface ListenOptions {
  host: string;
  ports: LocalNetworkPorts;
  /** How many consensus nodes need ports. */
  nodes: number;
  keepAlive: boolean;
}

interface OpenNodePorts {
  grpc: Listener;
  grpcWeb: Listener;
}

export interface OpenPorts extends NetworkAddresses {
  nodes: OpenNodePorts[];
  mirrorGrpc: Listener;
  mirrorRest: Listener;
  mirrorWeb3?: Listener;
  mirrorRestJava?: Listener;
  close(): void;
}

/** How far apart two nodes' ports are. It is not 1, since the SDKs expect TLS on 50212, right after the usual port. */
const NODE_PORT_STEP = 10;

/** Opens every port of a network, or none. */
export async function openPorts(options: ListenOptions): Promise<OpenPorts> {
  const { ports, nodes: nodeCount } = options;
  const opened: Listener[] = [];
  const close = (): void => opened.splice(0).forEach((listener) => listener.close());
  const open = async (name: keyof LocalNetworkPorts, offset = 0): Promise<Listener> => {
    const first = ports[name];
    const listener = await Listener.open(first ? first + offset : 0, `ports.${name}`, options);
    opened.push(listener);
    return listener;
  };
  const openIfGiven = async (name: keyof LocalNetworkPorts): Promise<Listener | undefined> =>
    ports[name] === undefined ? undefined : open(name);
  const openNode = async (id: number): Promise<OpenNodePorts> => ({
    grpc: await open("grpc", id * NODE_PORT_STEP),
    grpcWeb: await open("grpcWeb", id * NODE_PORT_STEP),
  });

  try {
    const nodes: OpenNodePorts[] = [];
    while (nodes.length < nodeCount) nodes.push(await openNode(nodes.length));
    return {
      nodes,
      mirrorGrpc: await open("mirrorGrpc"),
      mirrorRest: await open("mirrorRest"),
      mirrorWeb3: await openIfGiven("mirrorWeb3"),
      mirrorRestJava: await openIfGiven("mirrorRestJava"),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
