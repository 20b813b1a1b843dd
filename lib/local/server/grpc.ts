import {
  type handleServerStreamingCall,
  type handleUnaryCall,
  Server,
  ServerCredentials,
  ServerInterceptingCall,
  type ServerInterceptor,
  status as GrpcStatus,
} from "@grpc/grpc-js";
import type { Mirror } from "../mirror/mirror.js";
import type { ConsensusNodeApi } from "../consensus/consensus.js";
import { ORIGIN_REFUSED, type OriginCheck } from "./origins.js";
import type { ConnectionHandler } from "./listener.js";
import { MAX_REQUEST_BYTES, METHODS } from "../protocol/methods.js";
import { grpcFailure } from "./grpc-failure.js";
import { MIRROR_STREAMS } from "./mirror-streams.js";

const toBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes);
/** Copies the bytes, so that what the ledger keeps of a message does not pin the connection's whole buffer. */
const fromBuffer = (buffer: Buffer): Uint8Array => new Uint8Array(buffer);

/** A browser cannot speak plain gRPC, but a gRPC-web proxy in front of this port passes its origin on. */
function refuseOtherOrigins(isAllowed: OriginCheck): ServerInterceptor {
  return (_method, call) =>
    new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, proceed) {
            if (isAllowed(metadata.get("origin")[0]?.toString())) proceed(metadata);
            else call.sendStatus({ code: GrpcStatus.PERMISSION_DENIED, details: ORIGIN_REFUSED });
          },
        }),
    });
}

/** Makes a gRPC server, which answers UNIMPLEMENTED for any method that is not registered. */
function grpc(isAllowed: OriginCheck, registerMethods: (server: Server) => void): ConnectionHandler {
  const server = new Server({
    "grpc.enable_channelz": 0,
    "grpc.max_receive_message_length": MAX_REQUEST_BYTES,
    interceptors: [refuseOtherOrigins(isAllowed)],
  });
  registerMethods(server);
  const injector = server.createConnectionInjector(ServerCredentials.createInsecure());
  return { accept: (socket) => injector.injectConnection(socket), close: () => server.forceShutdown() };
}

export function nodeOverGrpc(isAllowed: OriginCheck, node: ConsensusNodeApi): ConnectionHandler {
  return grpc(isAllowed, (server) => {
    for (const [path, kind] of METHODS) {
      const handler: handleUnaryCall<Uint8Array, Uint8Array> = ({ request }, respond) => {
        node[kind](request).then(
          (response) => respond(null, response),
          (error) => respond(grpcFailure(error)),
        );
      };
      server.register(path, handler, toBuffer, fromBuffer, "unary");
    }
  });
}

export function mirrorOverGrpc(isAllowed: OriginCheck, mirror: Mirror): ConnectionHandler {
  return grpc(isAllowed, (server) => {
    for (const [path, stream] of MIRROR_STREAMS) {
      const handler: handleServerStreamingCall<Uint8Array, Uint8Array> = (call) => {
        const isOpen = (): boolean => !call.cancelled && !call.destroyed;
        void stream(mirror, {
          request: call.request,
          write: (message) => void call.write(message),
          isOpen,
          isFull: () => call.writableNeedDrain,
        })
          .catch(grpcFailure)
          .then((failure) => {
            if (failure) call.emit("error", failure);
            else if (isOpen()) call.end();
          });
      };
      server.register(path, handler, toBuffer, fromBuffer, "serverStream");
    }
  });
}
