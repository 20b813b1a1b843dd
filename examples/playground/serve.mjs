import { once } from "node:events";
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";

const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
  "img-src 'self' data:; connect-src 'self' http://127.0.0.1:*";

/** Serves `files`, a map from name to content, on loopback. Gives the listening server. */
export async function serveFiles(files, port) {
  const app = new Hono().get("*", (context) => {
    const name = context.req.path.slice(1) || "index.html";
    if (!files.has(name)) return context.notFound();
    return context.body(files.get(name), 200, {
      "content-type": getMimeType(name) ?? "application/octet-stream",
      "content-security-policy": POLICY,
      "cache-control": "no-store",
    });
  });
  // The local network shares this process, and its Request and Response must stay Node's own.
  const server = createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return server;
}
