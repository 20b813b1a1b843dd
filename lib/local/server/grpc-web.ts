import { status as GrpcStatus } from "@grpc/grpc-js";
import { Hono, type HonoRequest } from "hono";
import { cors } from "hono/cors";
import type { ConsensusNodeApi } from "../consensus/consensus.js";
import type { Mirror } from "../mirror/mirror.js";
import { concatBytes, utf8 } from "../protocol/bytes.js";
import { readBody } from "./read-body.js";
import { METHODS } from "../protocol/methods.js";
import { grpcFailure, type GrpcFailure } from "./grpc-failure.js";
import { MIRROR_STREAMS } from "./mirror-streams.js";

const CONTENT_TYPE = { "content-type": "application/grpc-web+proto" };
/** The headers that a page must be allowed to read. */
export const STATUS_HEADERS = ["grpc-status", "grpc-message"];
const HEADER_BYTES = 5;
const MESSAGE_FLAG = 0;
const TRAILER_FLAG = 0x80;

const OK_TRAILER = frame(TRAILER_FLAG, utf8("grpc-status:0\r\n"));

function frame(flag: number, payload: Uint8Array): Uint8Array {
  const header = Uint8Array.of(flag, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(1, payload.length);
  return concatBytes(header, payload);
}

function trailer({ code, details }: GrpcFailure): Uint8Array {
  return frame(TRAILER_FLAG, utf8(`grpc-status:${code}\r\ngrpc-message:${encodeURI(details)}\r\n`));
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

/** Reads a call's message and finds its method, or gives the response that refuses it. */
async function readCall<Method>(
  req: HonoRequest,
  methods: ReadonlyMap<string, Method>,
): Promise<{ method: Method; message: Uint8Array } | { refusal: Response }> {
  const body = await readBody(req.raw);
  if (!body)
    return { refusal: failure({ code: GrpcStatus.RESOURCE_EXHAUSTED, details: "Message too large" }) };
  const message = unframe(body);
  const method = methods.get(req.path);
  if (!method) return { refusal: failure({ code: GrpcStatus.UNIMPLEMENTED, details: "Unknown method" }) };
  if (!message)
    return { refusal: failure({ code: GrpcStatus.INVALID_ARGUMENT, details: "Malformed frame" }) };
  return { method, message };
}

/** Answers a call of one of the mirror's methods. A failure goes in the trailer, since messages may come before it. */
export async function mirrorOverGrpcWeb(mirror: Mirror, req: HonoRequest): Promise<Response> {
  const call = await readCall(req, MIRROR_STREAMS);
  if ("refusal" in call) return call.refusal;
  let isOpen = true;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (bytes: Uint8Array): void => void (isOpen && controller.enqueue(bytes));
      void call
        .method(mirror, {
          request: call.message,
          write: (message) => send(frame(MESSAGE_FLAG, message)),
          isOpen: () => isOpen && !req.raw.signal.aborted,
          isFull: () => (controller.desiredSize ?? 0) <= 0,
        })
        .catch(grpcFailure)
        .then((failed) => {
          send(failed ? trailer(failed) : OK_TRAILER);
          if (isOpen) controller.close();
        });
    },
    cancel: () => void (isOpen = false),
  });
  return new Response(body, { headers: CONTENT_TYPE });
}

/** Serves a node over gRPC-web. CORS lets every origin in, since `http` has already refused those that may not call. */
export function grpcWeb(node: ConsensusNodeApi): Hono {
  const app = new Hono();
  app.use(cors({ allowMethods: ["POST"], exposeHeaders: STATUS_HEADERS, maxAge: 600 }));
  app.post("*", async ({ req }) => {
    const call = await readCall(req, METHODS);
    if ("refusal" in call) return call.refusal;
    return new Response(concatBytes(frame(MESSAGE_FLAG, await node[call.method](call.message)), OK_TRAILER), {
      headers: CONTENT_TYPE,
    });
  });
  app.onError((error) => failure(grpcFailure(error)));
  return app;
}
