import { status as GrpcStatus } from "@grpc/grpc-js";
import { Hono } from "hono";
import { cors } from "hono/cors";
import type { ConsensusNodeApi } from "../consensus/consensus.js";
import { concatBytes, utf8 } from "../protocol/bytes.js";
import { readBody } from "./read-body.js";
import { METHODS } from "../protocol/methods.js";
import { grpcFailure, type GrpcFailure } from "./grpc-failure.js";

const CONTENT_TYPE = { "content-type": "application/grpc-web+proto" };
const HEADER_BYTES = 5;
const MESSAGE_FLAG = 0;
const TRAILER_FLAG = 0x80;

const OK_TRAILER = frame(TRAILER_FLAG, utf8("grpc-status:0\r\n"));

function frame(flag: number, payload: Uint8Array): Uint8Array {
  const header = Uint8Array.of(flag, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(1, payload.length);
  return concatBytes(header, payload);
}

/** Gives the message in a request, or undefined unless the request is exactly one uncompressed frame. */
function unframe(body: Uint8Array): Uint8Array | undefined {
  if (body.byteLength < HEADER_BYTES) return undefined;
  const header = new DataView(body.buffer, body.byteOffset);
  const isWhole =
    header.getUint8(0) === MESSAGE_FLAG && header.getUint32(1) === body.byteLength - HEADER_BYTES;
  return isWhole ? body.subarray(HEADER_BYTES) : undefined;
}

/**
 * A failure goes in the headers, where the SDK looks for it. The SDK's health check, an empty `POST /`, relies on
 * this too.
 */
function failure({ code, details }: GrpcFailure): Response {
  return new Response(null, {
    headers: { ...CONTENT_TYPE, "grpc-status": String(code), "grpc-message": details },
  });
}

/** Serves a node over gRPC-web. CORS lets every origin in, since `http` has already refused those that may not call. */
export function grpcWeb(node: ConsensusNodeApi): Hono {
  const app = new Hono();
  app.use(cors({ allowMethods: ["POST"], exposeHeaders: ["grpc-status", "grpc-message"], maxAge: 600 }));
  app.post("*", async ({ req }) => {
    const body = await readBody(req.raw);
    if (!body) return failure({ code: GrpcStatus.RESOURCE_EXHAUSTED, details: "Message too large" });
    const message = unframe(body);
    const kind = METHODS.get(req.path);
    if (!kind) return failure({ code: GrpcStatus.UNIMPLEMENTED, details: "Unknown method" });
    if (!message) return failure({ code: GrpcStatus.INVALID_ARGUMENT, details: "Malformed frame" });
    return new Response(concatBytes(frame(MESSAGE_FLAG, await node[kind](message)), OK_TRAILER), {
      headers: CONTENT_TYPE,
    });
  });
  app.onError((error) => failure(grpcFailure(error)));
  return app;
}
