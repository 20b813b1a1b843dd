// Reports what a network listens on and has loaded, first without ports and then with them.
import { createRequire, register } from "node:module";
import { Server } from "node:net";

// Node lists no handle that is unref'd, so servers are counted as they begin to listen.
let listening = 0;
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  listening++;
  return listen.apply(this, args);
};

register("./typescript-hooks.mjs", import.meta.url);
const { LocalNetwork } = await import("../../../lib/local/index.js");

const reports = [];
for (const listen of [false, true]) {
  const network = await LocalNetwork.start({ listen });
  const url = `${network.params.network.mirrorUrl}/api/v1/network/fees`;
  const { status } = await network.transport.requestMirror({ url, timeoutMs: 1000 });
  reports.push({
    status,
    listening,
    hasGrpc: Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("grpc-js")),
  });
}
console.log(JSON.stringify(reports));
