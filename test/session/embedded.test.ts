import { Client } from "@grpc/grpc-js";
import { Account, ApiSession, ConfigurationError } from "hedera-tendril";
import { beforeAll, beforeEach, expect, it, vi } from "vitest";
import { failureOf, solidity } from "../support/network";
import { capture, chargedBy, isolate, open, setVariables } from "./support";

let contract;
beforeAll(async () => {
  contract = await solidity("contract Answer { uint256 public answer = 42; }");
});
beforeEach(isolate);

// First in this file, since the notice comes once in a process.
it("says once, in one line, that it was assumed, and nothing where it was asked for", async () => {
  const lines = capture("error");
  await open({ network: { name: "embedded" } });
  expect(lines).toEqual([]);
  await Promise.all([open(), open()]);
  expect(lines).toEqual([expect.stringMatching(/^Tendril: HEDERAS_NETWORK is not set.*embedded network.*$/)]);
});

it("is shared by the process, and outlives a session", async () => {
  const first = await open();
  expect([first.network.name, await chargedBy(first)]).toEqual(["embedded", "0.0.1001"]);
  const { id } = await first.create(new Account({ initialBalance: 3 }));
  await first.close();
  const account = await (await open()).getLiveAccount({ id });
  expect((await account.getBalanceOfLiveEntity()).hbars.toString()).toBe("3 ℏ");
});

it("must be asked for with NODE_ENV=production", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const error = await failureOf(open());
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.message).toMatch(/HEDERAS_NETWORK .* not set.*NODE_ENV=production/);
  setVariables({ NETWORK: "embedded" });
  expect((await open()).network.name).toBe("embedded");
});

it("serves the static getLiveContract from one session, opened anew after a failure or a close", async () => {
  const { id } = await (await open()).upload(contract);
  const attach = () => ApiSession.getLiveContract({ id, abi: contract.abi });
  setVariables({ NETWORK: "nonsense" });
  await expect(attach()).rejects.toThrow(ConfigurationError);
  setVariables({ NETWORK: "embedded" });
  const [first, second] = await Promise.all([attach(), attach()]);
  expect(await first.answer()).toBe(42n);
  expect(second.session).toBe(first.session);
  await first.session.close();
  expect(await (await attach()).answer()).toBe(42n);
});

it("is reached with no socket, and answers as its ports do", async () => {
  const session = await open();
  const grpcCalls = vi.spyOn(Client.prototype, "makeUnaryRequest");
  const live = await session.upload(contract);
  const { result, transactionId } = await live.answer.send();
  expect([result, await live.answer()]).toEqual([42n, 42n]);
  expect(grpcCalls).not.toHaveBeenCalled();
  expect(fetch).not.toHaveBeenCalled();

  const requests = [
    [`/api/v1/transactions/${transactionId.replace("@", "-").replace(/\.(\d+)$/, "-$1")}`],
    [`/api/v1/contracts/${String(live.id).replaceAll(".", "%2E")}/results?limit=1&order=asc`],
    ["/api/v1/accounts/0.0.999999"],
    ["/api/v1/accounts/not an id"],
    ["/api/v1/accounts?colour=red"],
    ["/elsewhere"],
    ["/api/v1/contracts/call", { to: live.getSolidityAddress(), data: "0x85bb7d69" }],
    ["/api/v1/contracts/call", { data: "0".repeat(1_100_000) }],
  ];
  const statuses = [];
  for (const [path, body] of requests) {
    const post = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    };
    const overPort = await fetch(session.mirror.url + path, body && post);
    const direct = await session.mirror.request(path, body);
    expect(direct).toEqual({ status: overPort.status, body: await overPort.json() });
    statuses.push(direct.status);
  }
  expect(statuses).toEqual([200, 200, 404, 400, 501, 404, 200, 413]);
});

it("lets the event loop turn during a loop of calls, and a signal end a request", async () => {
  const session = await open();
  const live = await session.upload(contract);
  for (const call of [() => live.answer(), () => live.answer.send({ gas: 50_000 })]) {
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    await call();
    expect(hasTurned).toBe(true);
  }
  const controller = new AbortController();
  const asking = session.mirror.until(controller.signal).get("/api/v1/blocks");
  controller.abort(new Error("enough"));
  await expect(asking).rejects.toThrow("enough");
});
