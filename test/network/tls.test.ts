import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer } from "node:tls";
import { afterAll, expect, onTestFinished, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "tendril-tls-"));
afterAll(() => rmSync(folder, { recursive: true }));

function selfSigned(name, host) {
  const [key, cert] = ["key", "pem"].map((ending) => join(folder, `${name}.${ending}`));
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=${host}`;
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}

const trusted = selfSigned("trusted", "localhost");
// gRPC reads this as it loads.
process.env.GRPC_DEFAULT_SSL_ROOTS_FILE_PATH = join(folder, "trusted.pem");
const { Account, NetworkError } = await import("hedera-tendril");
const { failureOf, sessionOn, startNetwork } = await import("../support/network.js");

/** A session whose one node is behind TLS on a port of loopback. */
async function sessionBehind(host, port, identity, skip) {
  const network = await startNetwork();
  const nodePort = Number(/:(\d+)#/.exec(network.params.network.nodes)[1]);
  const server = createServer({ ...identity, ALPNProtocols: ["h2"] }, (socket) => {
    const node = connect(nodePort, "127.0.0.1");
    for (const end of [socket, node]) end.on("error", () => end.destroy());
    socket.pipe(node).pipe(socket);
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }) => skip(`${port}: ${code}`));
  onTestFinished(() => void server.close());
  const session = await sessionOn(network, { nodes: `${host}:${port}#3`, timeouts: { total: 500 } });
  onTestFinished(() => session.close());
  return session;
}

test("port 50212 takes a node's self-signed certificate, whatever name it has", async ({ skip }) => {
  const session = await sessionBehind("127.0.0.1", 50212, selfSigned("node", "node0"), skip);
  expect(`${await session.create(new Account())}`).toBe("0.0.1011");
});

test("port 443 takes a trusted certificate", async ({ skip }) => {
  const session = await sessionBehind("localhost", 443, trusted, skip);
  expect(`${await session.create(new Account())}`).toBe("0.0.1011");
});

test("port 443 refuses any other", async ({ skip }) => {
  const session = await sessionBehind("localhost", 443, selfSigned("other", "localhost"), skip);
  expect(await failureOf(session.create(new Account()))).toBeInstanceOf(NetworkError);
});
