import { Hono } from "hono";
import { cors } from "hono/cors";
import type { Mirror } from "../mirror/mirror.js";
import { answerRest, isRestPath } from "../mirror/routes/rest-api.js";
import { mirrorOverGrpcWeb, STATUS_HEADERS } from "./grpc-web.js";
import { refuseJsonRpc } from "./json-rpc-refusal.js";
import { MIRROR_PACKAGE } from "./mirror-streams.js";
import { readBody } from "./read-body.js";

/** The mirror node's REST API, as a function from a web request to a web response. */
export function mirrorOverRest(mirror: Mirror): Hono {
  return new Hono().use(cors({ exposeHeaders: STATUS_HEADERS })).all("*", async ({ req }) => {
    // The SDK's client for browsers has one address for the mirror, and subscribes to topics there.
    if (req.method === "POST" && req.path.startsWith(MIRROR_PACKAGE)) return mirrorOverGrpcWeb(mirror, req);
    const refusal = req.method === "POST" && !isRestPath(req.path) && (await refuseJsonRpc(req.raw));
    if (refusal) return refusal;
    const { status, json } = await answerRest(mirror, {
      method: req.method,
      url: req.url,
      contentType: req.header("content-type"),
      body: () => readBody(req.raw),
    });
    return new Response(json, { status, headers: { "content-type": "application/json; charset=utf-8" } });
  });
}
