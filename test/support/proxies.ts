import { createServer as createHttpServer } from "node:http";
import { connect, constants, createServer } from "node:http2";
import { createServer as createTcpServer } from "node:net";
import { onTestFinished } from "vitest";

const listen = (server) =>
  new Promise((resolve) =>
    server.listen(0, "127.0.0.1", () => resolve(`127.0.0.1:${server.address().port}`)),
  );

const readAll = async (stream) => Buffer.concat(await stream.toArray());

/** A loopback address on which nothing listens. */
export async function deadAddress() {
  const server = createTcpServer();
  const address = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  return address;
}

/**
 * A gRPC proxy in front of one node. `intercept({ method, request, forward })` gives the reply's bytes,
 * or "reset" or "stall". `methods` lists the calls that came.
 */
export async function nodeProxy(target, intercept = ({ forward }) => forward()) {
  const upstream = connect(`http://${target}`).on("error", () => {});
  const sessions = new Set([upstream]);
  const proxy = { address: "", methods: [], intercept };
  const server = createServer().on("session", (session) => sessions.add(session));
  server.on("stream", async (stream, headers) => {
    stream.on("error", () => {});
    const chunks = [];
    await new Promise((resolve) => stream.on("data", (chunk) => chunks.push(chunk)).on("end", resolve));
    const framed = Buffer.concat(chunks);
    // A client that gives up ends the stream before its message.
    if (framed.length < 5 || framed.length < 5 + framed.readUInt32BE(1)) return;
    const method = headers[":path"].split("/").at(-1);
    proxy.methods.push(method);
    const forward = async () => {
      const outgoing = {
        ":method": "POST",
        ":path": headers[":path"],
        "content-type": "application/grpc",
        te: "trailers",
      };
      return (await readAll(upstream.request(outgoing).end(framed))).subarray(5);
    };
    const reply = await proxy.intercept({ method, request: framed.subarray(5), forward });
    if (reply === "stall" || stream.destroyed) return;
    if (reply === "reset") return stream.close(constants.NGHTTP2_INTERNAL_ERROR);
    const header = Buffer.alloc(5);
    header.writeUInt32BE(reply.length, 1);
    stream.respond({ "content-type": "application/grpc" }, { waitForTrailers: true });
    stream
      .on("wantTrailers", () => stream.sendTrailers({ "grpc-status": "0" }))
      .end(Buffer.concat([header, reply]));
  });
  proxy.address = await listen(server);
  onTestFinished(() => {
    server.close();
    for (const session of sessions) session.destroy();
  });
  return proxy;
}

/**
 * A proxy in front of a mirror. `intercept(path, pass)` gives `[status, body, headers?]`, or nothing to pass the
 * request on. It may be async.
 */
export async function mirrorProxy(target, intercept = () => undefined) {
  const proxy = { url: "", paths: [], intercept };
  const server = createHttpServer(async (request, response) => {
    proxy.paths.push(request.url);
    const body = request.method === "POST" ? await readAll(request) : undefined;
    const pass = async () => {
      const headers = { "content-type": "application/json" };
      const answer = await fetch(target + request.url, { method: request.method, headers, body });
      return [answer.status, await answer.text()];
    };
    // The mirror may stop, at the end of a test, with a watcher's request still on its way.
    const passed = () => pass().catch(() => [502, ""]);
    const [status, text, headers] = (await proxy.intercept(request.url, passed)) ?? (await passed());
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(text);
  });
  proxy.url = `http://${await listen(server)}`;
  onTestFinished(() => server.close().closeAllConnections());
  return proxy;
}
