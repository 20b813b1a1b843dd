import {
  Account,
  Contract,
  NetworkError,
  PartialError,
  ResultUnavailableError,
  UnknownOutcomeError,
} from "hedera-tendril";
import { beforeAll, describe, expect, it } from "vitest";
import { behindProxies, once, pass, precheck } from "../support/faults";
import { failureOf, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network";
import { deadAddress, nodeProxy } from "../support/proxies";

let Counter;
beforeAll(async () => {
  Counter = await solidity(
    "contract Counter { uint256 public count; function next() external returns (uint256) { return ++count; } }",
  );
});

const CALL = "contractCallMethod";

async function counterBehindProxies(settings?) {
  const rig = await behindProxies(settings);
  return Object.assign(rig, { counter: await rig.session.upload(Counter) });
}

describe("a write runs exactly once", () => {
  it.each([
    ["a dropped request", () => "reset"],
    ["a dropped reply", ({ forward }) => forward().then(() => "reset")],
    ["a stalled reply", ({ forward }) => forward().then(() => "stall")],
    ["BUSY", () => precheck("BUSY")],
    ["PLATFORM_NOT_ACTIVE", () => precheck("PLATFORM_NOT_ACTIVE")],
  ])("after %s", async (_, fault) => {
    const rig = await counterBehindProxies();
    rig.intercept = once(CALL, fault);
    expect(await rig.counter.next()).toBe(1n);
    expect(await rig.counter.count()).toBe(1n);
    expect(rig.proxies.map(({ methods }) => methods.filter((method) => method === CALL).length)).toEqual([
      1, 1,
    ]);
  });

  it("among 200 at once", async () => {
    const session = await sessionOn(await startNetwork({ nodes: 3 }));
    const counter = await session.upload(Counter);
    const results = await Promise.all(Array.from({ length: 200 }, () => counter.next({ gas: 100_000 })));
    expect(new Set(results).size).toBe(200);
    expect(await counter.count()).toBe(200n);
  });

  it("for each chunk of an upload", async () => {
    const rig = await counterBehindProxies();
    const bytecode = `0x60006000f3${"07".repeat(7000)}`;
    rig.intercept = once("appendContent", ({ forward }) => forward().then(() => "stall"));
    const { id } = await rig.session.upload(
      Contract.fromArtifact({ contractName: "Big", abi: [], bytecode }),
    );
    expect((await rig.session.mirror.get(`/api/v1/contracts/${id}`)).bytecode).toBe(bytecode);
  });
});

describe("a write that does not run says so", () => {
  it("names every node that is unreachable or inactive", async () => {
    const network = await startNetwork();
    const dead = await deadAddress();
    const inactive = await nodeProxy(network.endpoints.grpc, () => precheck("PLATFORM_NOT_ACTIVE"));
    const session = await sessionOn(network, { nodes: `${inactive.address}#3,${dead}#4` });
    const before = await tinybarsOf(session);
    const error = await failureOf(session.create(new Account()));
    expect(error).toBeInstanceOf(NetworkError);
    expect(error.message).toContain("new Account did not run");
    expect(error.message).toContain(`0.0.3 at ${inactive.address}: PLATFORM_NOT_ACTIVE`);
    expect(error.message).toContain(`0.0.4 at ${dead}: no connection`);
    expect(await tinybarsOf(session)).toBe(before);
  });

  it("tells how far an upload got", async () => {
    const rig = await counterBehindProxies();
    rig.intercept = (call) =>
      call.method === "appendContent" ? precheck("INSUFFICIENT_TX_FEE") : call.forward();
    const big = Contract.fromArtifact({ contractName: "Big", abi: [], bytecode: `0x${"00".repeat(7000)}` });
    const error = await failureOf(rig.session.upload(big));
    expect(error).toBeInstanceOf(PartialError);
    expect(error.completed).toMatchObject({ bytes: 5120, totalBytes: 14_000 });
    expect(error.message).toContain(`the file ${error.completed.fileId}`);
  });

  it("does not take a reused transaction id for its own", async () => {
    const { counter } = await counterBehindProxies();
    const { transactionId } = await counter.next.send();
    expect(await failureOf(counter.next({ transactionId }))).toMatchObject({
      status: "DUPLICATE_TRANSACTION",
    });
  });
});

describe("an open outcome can be resumed", () => {
  it("and gives a new account's key", async () => {
    const rig = await counterBehindProxies({ mirrorUrl: undefined });
    rig.intercept = (call) => (call.method === "getTransactionReceipts" ? "reset" : call.forward());
    const error = await failureOf(rig.session.create(new Account({ initialBalance: 3 })));
    expect(error).toBeInstanceOf(UnknownOutcomeError);
    rig.intercept = pass;
    const account = await error.resume();
    const info = await account.getLiveEntityInfo();
    expect([`${info.key}`, `${info.balance}`]).toEqual([`${account.privateKey.publicKey}`, "3 ℏ"]);
  });

  it("where only the result is missing", async () => {
    const rig = await counterBehindProxies({ mirrorUrl: undefined });
    rig.intercept = (call) => (call.method === "getTxRecordByTxID" ? "reset" : call.forward());
    const error = await failureOf(rig.counter.next());
    expect(error).toBeInstanceOf(ResultUnavailableError);
    expect(`${error.receipt.status}`).toBe("SUCCESS");
    rig.intercept = pass;
    expect([await error.resume(), await rig.counter.count()]).toEqual([1n, 1n]);
  });

  it("and is not open while the mirror knows it", async () => {
    const rig = await counterBehindProxies();
    rig.intercept = (call) => (call.method === CALL ? call.forward() : "reset");
    expect(await rig.counter.next()).toBe(1n);
  });
});
