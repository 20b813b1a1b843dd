import { Account, ApiSession, Contract } from "../../lib/index.ts";

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });

function ask(...request) {
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => ("error" in data ? reject(data.error) : resolve(data.value));
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(request, [port2]);
  });
}

const transport = {
  isMirrorInstant: true,
  openChannel: (address) => ({
    connect: () => ask("connect", address),
    call: (path, request) => ask("call", address, path, request),
    close() {},
  }),
  requestMirror: ({ url, json }) => ask("requestMirror", { url, json }),
};

async function sessionInWorker(stateFile) {
  const params = await ask("start", stateFile);
  return (await ApiSession.default({ ...params, network: { ...params.network, transport } })).session;
}

/** Pays an account and calls a contract on a network in a worker, which is saved and loaded again midway. */
window.run = async (serializedCounter) => {
  const contract = Contract.deserialize(serializedCounter);
  const first = await sessionInWorker();
  const alice = await first.create(new Account());
  await alice.transferHbarToLiveEntity(3);
  const deployed = await first.upload(contract);
  await deployed.add(2n);

  const second = await sessionInWorker(await ask("stop"));
  const counter = await second.getLiveContract({ id: deployed.toString(), abi: contract.interface });
  await counter.add(5n);
  return {
    ids: { alice: alice.toString(), counter: counter.toString() },
    count: await counter.count(),
    nodeGlobals: await ask("nodeGlobals"),
    stateFile: await ask("stop"),
  };
};
