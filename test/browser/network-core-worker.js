import { portlessAddresses } from "../../lib/local/network/addresses.ts";
import { NetworkCore } from "../../lib/local/network/network-core.ts";
import { readState, writeState } from "../../lib/local/state/state-format.ts";

const NODES = 2;
const options = { addresses: portlessAddresses(NODES), consensusDelayMs: 5 };
let core;

const METHODS = {
  async start(stateFile) {
    const saved = stateFile && readState(new TextEncoder().encode(stateFile), "the page's state");
    core = await NetworkCore.start({ ...options, saved });
    return core.params;
  },
  async stop() {
    await core.stop("finish");
    return [...writeState({ ...core.capture(), nodes: NODES })].join("");
  },
  connect: (address) => core.transport.openChannel(address).connect(),
  call: (address, path, request) => core.transport.openChannel(address).call(path, request),
  requestMirror: (request) => core.transport.requestMirror(request),
  nodeGlobals: () =>
    ["Buffer", "process", "global", "setImmediate", "require"].filter((name) => name in self),
};

self.onmessage = async ({ data: [method, ...args], ports: [port] }) => {
  try {
    port.postMessage({ value: await METHODS[method](...args) });
  } catch (error) {
    port.postMessage({ error });
  }
};
