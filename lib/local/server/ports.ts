import type { NetworkAddresses } from "../addresses.js";
import type { LocalNetworkPorts } from "../options.js";
import { Listener } from "./listener.js";

export interface ListenOptions {
  host: string;
  ports: LocalNetworkPorts;
  /** How many consensus nodes need ports. */
  nodes: number;
  keepAlive: boolean;
}

interface NodeListeners {
  grpc: Listener;
  grpcWeb: Listener;
}

export interface Listeners extends NetworkAddresses {
  nodes: NodeListeners[];
  mirrorGrpc: Listener;
  mirrorRest: Listener;
  close(): void;
}

/** Not 1: the SDKs take 50212, the port after the usual one, for TLS. */
const NODE_PORT_STEP = 10;

/** Opens every port of a network, or none. */
export async function openPorts(options: ListenOptions): Promise<Listeners> {
  const { ports, nodes: nodeCount } = options;
  const opened: Listener[] = [];
  const close = (): void => opened.splice(0).forEach((listener) => listener.close());
  const open = async (name: keyof LocalNetworkPorts, offset = 0): Promise<Listener> => {
    const first = ports[name];
    const listener = await Listener.open(first ? first + offset : 0, `ports.${name}`, options);
    opened.push(listener);
    return listener;
  };
  const openNode = async (id: number): Promise<NodeListeners> => ({
    grpc: await open("grpc", id * NODE_PORT_STEP),
    grpcWeb: await open("grpcWeb", id * NODE_PORT_STEP),
  });

  try {
    const nodes: NodeListeners[] = [];
    while (nodes.length < nodeCount) nodes.push(await openNode(nodes.length));
    return { nodes, mirrorGrpc: await open("mirrorGrpc"), mirrorRest: await open("mirrorRest"), close };
  } catch (error) {
    close();
    throw error;
  }
}
