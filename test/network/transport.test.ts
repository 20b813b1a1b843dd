import { TransferTransaction } from "@hashgraph/sdk";
import { ApiSession } from "hedera-tendril";
import { beforeAll, expect, it } from "vitest";
import { idIn, precheck, RECEIPTS, receiptAnswer } from "../support/faults";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network";

let Counter;
beforeAll(async () => {
  Counter = await solidity("contract Counter { uint public count; function next() external { count++; } }");
});

/** A transport over the network's own, which lists what passes and lets `rig.intercept` answer for a node. */
function watched({ transport }) {
  const rig = { methods: [], urls: [], intercept: () => undefined };
  rig.transport = {
    openChannel(address) {
      const channel = transport.openChannel(address);
      const call = async (path, request, timeoutMs) => {
        const method = path.split("/").at(-1);
        rig.methods.push(method);
        return rig.intercept({ method, request }) ?? channel.call(path, request, timeoutMs);
      };
      return { connect: (timeoutMs) => channel.connect(timeoutMs), call, close: () => channel.close() };
    },
    requestMirror: (request) => (rig.urls.push(request.url), transport.requestMirror(request)),
  };
  return rig;
}

it("carries all of a session's requests, under `as` and through session.mirror too", async () => {
  const network = await startNetwork({ listen: false });
  const rig = watched(network);
  const session = await sessionOn(network, { transport: rig.transport });
  const counter = await session.upload(Counter);
  await counter.connect(session.as(network.accounts[1])).next();
  expect(await counter.count()).toBe(1n);
  await session.mirror.get("/api/v1/network/nodes");

  expect(rig.methods).toEqual(expect.arrayContaining(["createContract", "contractCallMethod", RECEIPTS]));
  expect(rig.urls.at(-1)).toBe(`${network.params.network.mirrorUrl}/api/v1/network/nodes`);
  expect(session.network.transport).toBe(rig.transport);
});

it("keeps apart two networks that have the same addresses, and moves with changeNetwork", async () => {
  const [first, second] = [await startNetwork({ listen: false }), await startNetwork({ listen: false })];
  const { session, controller } = await ApiSession.default(first.params);
  const home = session.network;
  const { id } = await session.upload(Counter);
  const attach = () => session.getLiveContract({ id, abi: Counter.abi });

  await controller.changeNetwork(second.params.network);
  expect(await failureOf(attach)).toMatchObject({ code: "ENTITY_NOT_FOUND" });
  await controller.changeNetwork(home);
  expect(await (await attach()).count()).toBe(0n);
});

it("is refused where it is no transport", async () => {
  const error = await failureOf(ApiSession.default({ network: { name: "localnet", transport: {} } }));
  expect(error).toMatchObject({
    name: "ConfigurationError",
    code: "INVALID_VALUE",
    argument: "network.transport",
  });
});

it("needs nodes where it is given to the embedded network", async () => {
  const { transport } = await startNetwork({ listen: false });
  const error = await failureOf(ApiSession.default({ network: { name: "embedded", transport } }));
  expect(error).toMatchObject({ code: "MISSING_VALUE", argument: "network.nodes" });
});

it("gives a throttled write one new id, however many callers resume it at once", async () => {
  const network = await startNetwork({ listen: false });
  const rig = watched(network);
  const timeouts = { attempt: 2000, total: 300 };
  const session = await sessionOn(network, { transport: rig.transport, timeouts });
  const ids = new Set();
  let verdict = "UNKNOWN";
  rig.intercept = (call) => {
    if (call.method === "cryptoTransfer") ids.add(idIn(call));
    if (!["cryptoTransfer", RECEIPTS].includes(call.method) || idIn(call) !== [...ids][0]) return undefined;
    return call.method === RECEIPTS ? receiptAnswer("OK", verdict) : precheck("OK");
  };
  const error = await failureOf(session.execute(new TransferTransaction()));
  expect([error.code, ids.size]).toEqual(["OUTCOME_UNKNOWN", 1]);

  verdict = "THROTTLED_AT_CONSENSUS";
  const receipts = await Promise.all([error.resume(), error.resume(), error.resume()]);
  expect(new Set([...receipts, await error.resume()]).size).toBe(1);
  expect([receipts[0].status.toString(), ids.size]).toEqual(["SUCCESS", 2]);
});
