import type { Settings } from "../options.js";
import { Listener } from "./listener.js";

export interface NodeListeners {
  grpc: Listener;
  grpcWeb: Listener;
}

export interface Listeners {
  nodes: [NodeListeners, ...NodeListeners[]];
  mirrorGrpc: Listener;
  mirrorRest: Listener;
  close(): void;
}

/** Not 1: the SDKs take 50212, the port after the usual one, for TLS. */
const NODE_PORT_STEP = 10;

/** Opens every port of a network, or none. */
export async function openPorts(settings: Settings): Promise<Listeners> {
  const { ports, nodes: nodeCount } = settings;
  const opened: Listener[] = [];
  const close = (): void => opened.splice(0).forEach((listener) => listener.close());
  const open = async (name: keyof Settings["ports"], offset = 0): Promise<Listener> => {
    const first = ports[name];
    const listener = await Listener.open(first ? first + offset : 0, `ports.${name}`, settings);
    opened.push(listener);
    return listener;
  };
  const openNode = async (id: number): Promise<NodeListeners> => ({
    grpc: await open("grpc", id * NODE_PORT_STEP),
    grpcWeb: await open("grpcWeb", id * NODE_PORT_STEP),
  });

  try {
    const nodes: Listeners["nodes"] = [await openNode(0)];
    while (nodes.length < nodeCount) nodes.push(await openNode(nodes.length));
    return { nodes, mirrorGrpc: await open("mirrorGrpc"), mirrorRest: await open("mirrorRest"), close };
  } catch (error) {
    close();
    throw error;
  }
}
