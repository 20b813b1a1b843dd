import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Hono } from "hono";
import { ORIGIN_REFUSED, type OriginCheck } from "./origins.js";
import type { ConnectionHandler } from "./listener.js";

/** The limit on a request's headers, which includes its URL. */
const MAX_HEADER_BYTES = 16 * 1024;

type Respond = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

async function responderFor(loadApp: () => Promise<Hono>): Promise<Respond> {
  const [{ getRequestListener }, app] = await Promise.all([import("@hono/node-server"), loadApp()]);
  // This runs inside users' processes, whose global Request and Response are not ours to replace.
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}

/** Loads the app on the first request: it loads all of Node's `fetch` classes, which most scripts never use. */
export function http(isAllowed: OriginCheck, loadApp: () => Promise<Hono>): ConnectionHandler {
  let responder: Promise<Respond> | undefined;
  // Closing idle connections would race with a client in this process whose event loop was blocked, as by solc.
  const server = createServer(
    { keepAliveTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES },
    (request, response) => {
      // CORS alone would only hide the answer: a browser sends a simple POST without asking first.
      if (!isAllowed(request.headers.origin))
        return void response.writeHead(403, { "content-type": "text/plain" }).end(ORIGIN_REFUSED);
      void (responder ??= responderFor(loadApp)).then(
        (respond) => respond(request, response),
        (error: unknown) => void response.writeHead(500, { "content-type": "text/plain" }).end(String(error)),
      );
    },
  );
  return { accept: (socket) => server.emit("connection", socket) };
}
