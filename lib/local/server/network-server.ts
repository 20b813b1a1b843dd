import type { NetworkCore } from "../network/network-core.js";
import { mirrorOverGrpc, nodeOverGrpc } from "./grpc.js";
import { http } from "./http.js";
import { originCheck } from "./origins.js";
import { type ListenOptions, type OpenPorts, openPorts } from "./ports.js";

/** A network's open ports. They come before its core, whose address book must list them. */
export interface NetworkServer extends OpenPorts {
  /** Begins to answer on every port. Until then, each connection is closed at once. */
  serve(core: NetworkCore): void;
}

export async function openServer(
  options: ListenOptions & { allowOrigins?: readonly string[] },
): Promise<NetworkServer> {
  const listeners = await openPorts(options);
  const isAllowed = originCheck(options.allowOrigins);
  return {
    ...listeners,
    serve(core) {
      const { mirror } = core;
      for (const [id, { grpc, grpcWeb }] of listeners.nodes.entries()) {
        const node = core.node(id);
        grpc.serve(nodeOverGrpc(isAllowed, node));
        grpcWeb.serve(http(isAllowed, async () => (await import("./grpc-web.js")).grpcWeb(node)));
      }
      listeners.mirrorGrpc.serve(mirrorOverGrpc(isAllowed, mirror));
      const rest = http(isAllowed, async () => (await import("./rest.js")).mirrorOverRest(mirror));
      const { mirrorRest, mirrorWeb3, mirrorRestJava } = listeners;
      for (const listener of [mirrorRest, mirrorWeb3, mirrorRestJava]) listener?.serve(rest);
    },
  };
}
