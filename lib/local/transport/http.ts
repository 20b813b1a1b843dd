import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import type { Protocol } from "./listener.js";

/** The URL counts too. */
const MAX_HEADER_BYTES = 16 * 1024;

export function http(app: Hono): Protocol {
  // This runs inside users' processes, whose global Request and Response are not ours to replace.
  const respond = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  // Closing idle connections would race with a client in this process that was blocked, by solc for one.
  const server = createServer(
    { keepAliveTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES },
    (request, response) => void respond(request, response),
  );
  return { accept: (socket) => server.emit("connection", socket) };
}
