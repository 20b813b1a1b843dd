import { type handleUnaryCall, Server, ServerCredentials } from "@grpc/grpc-js";
import type { NodeApi } from "../node/consensus.js";
import type { Protocol } from "./listener.js";
import { grpcFailure, METHODS } from "./methods.js";

const toBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes);
/** A copy, so that what the ledger keeps of a message does not pin the connection's whole buffer. */
const fromBuffer = (buffer: Buffer): Uint8Array => new Uint8Array(buffer);

/** Serves a node over gRPC. Without one, every method answers UNIMPLEMENTED. */
export function grpc(node?: NodeApi): Protocol {
  const server = new Server({ "grpc.enable_channelz": 0 });
  if (node) {
    for (const [path, kind] of METHODS) {
      const handler: handleUnaryCall<Uint8Array, Uint8Array> = ({ request }, respond) => {
        node[kind](request).then(
          (response) => respond(null, response),
          (error) => respond(grpcFailure(error)),
        );
      };
      server.register(path, handler, toBuffer, fromBuffer, "unary");
    }
  }
  const injector = server.createConnectionInjector(ServerCredentials.createInsecure());
  return { accept: (socket) => injector.injectConnection(socket), close: () => server.forceShutdown() };
}
