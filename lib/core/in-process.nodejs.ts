/** A node and a mirror that run in this process, and take the bytes that their ports would. */
interface InProcessServer {
  grpc(path: string, request: Uint8Array): Promise<Uint8Array>;
  rest(url: string, json?: string): Promise<{ status: number; json: string }>;
}

// On globalThis, so that the ESM and CommonJS builds in one process share it.
const SERVERS = Symbol.for("hedera-tendril.in-process-servers");
const shared = globalThis as { [SERVERS]?: Map<string, InProcessServer> };

/** By a node's `host:port` or a mirror's origin, the servers that need no socket: the embedded network's. */
export function inProcessServers(): Map<string, InProcessServer> {
  return (shared[SERVERS] ??= new Map<string, InProcessServer>());
}
