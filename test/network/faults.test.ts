import { TransactionId, TransferTransaction } from "@hashgraph/sdk";
import {
  Account,
  ApiSession,
  PartialError,
  ResultUnavailableError,
  Topic,
  UnknownOutcomeError,
} from "hedera-tendril";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import {
  behindProxies,
  idIn,
  once,
  pass,
  precheck,
  receiptAnswer,
  RECEIPTS,
  throttling,
} from "../support/faults";
import { failureOf, sessionOn, solidity, tinybarsOf } from "../support/network";
import { tendril } from "../cli/run";

const CALL = "contractCallMethod";
let Counter;

beforeAll(async () => {
  Counter = await solidity(
    "contract Counter { uint256 public count; function next() external returns (uint256) { return ++count; } }",
  );
});
afterEach(() => vi.useRealTimers());

async function counterBehindProxies(settings?) {
  const rig = await behindProxies(settings);
  const counter = await rig.session.upload(Counter);
  const ids = new Set();
  /** Sets the fault, and notes the id of each call that is sent. */
  const inject = (fault) => {
    rig.intercept = (call) => (call.method === CALL && ids.add(idIn(call)), fault(call));
  };
  return { ...rig, counter, ids, inject };
}

describe("under one id, a write runs once", () => {
  it("when its node takes it and dies", async () => {
    const { counter, ids, inject } = await counterBehindProxies({ nodes: 3 });
    let dead;
    inject((call) => {
      if (dead === undefined && call.method === CALL) return ((dead = call.node), precheck("OK"));
      return call.node === dead ? "reset" : call.forward();
    });
    expect([await counter.next(), await counter.count(), ids.size]).toEqual([1n, 1n, 1]);
  });

  it("when its node takes it, and says for ever that it is pending", async () => {
    const { counter, ids, inject } = await counterBehindProxies();
    let stuck;
    inject((call) => {
      if (call.method === CALL) stuck ??= call.node;
      if (call.node !== stuck) return call.forward();
      return call.method === CALL ? precheck("OK") : receiptAnswer("OK", "UNKNOWN");
    });
    expect([await counter.next(), await counter.count(), ids.size]).toEqual([1n, 1n, 1]);
  });

  it("on resume(), when every request was lost", async () => {
    const { counter, ids, inject } = await counterBehindProxies({ timeouts: { attempt: 400, total: 600 } });
    inject((call) => (call.method === CALL ? "reset" : call.forward()));
    const error = await failureOf(counter.next());
    expect(error).toBeInstanceOf(UnknownOutcomeError);
    inject(pass);
    expect(await Promise.all([error.resume(), error.resume()])).toEqual([1n, 1n]);
    expect([await counter.count(), ids.size]).toEqual([1n, 1]);
  });

  it("and gives a new account's key from the mirror, when the receipt has expired", async () => {
    const rig = await behindProxies();
    rig.intercept = (call) =>
      call.method === RECEIPTS ? receiptAnswer("RECEIPT_NOT_FOUND") : call.forward();
    const account = await rig.session.create(new Account({ initialBalance: 3 }));
    rig.intercept = pass;
    await account.transferHbar({ to: rig.session, amount: 1 });
    expect(await tinybarsOf(rig.session, account.id)).toBeLessThanOrEqual(200_000_000n);
  });

  it.each([
    [429, "{}"],
    [503, "<html>"],
    [200, "<html>"],
    [200, '{"transactions":7}'],
    [200, '{"transactions":[null,{}]}'],
  ])("and stays open while the mirror answers %i %s", async (...answer) => {
    const { counter, inject, mirror } = await counterBehindProxies({
      timeouts: { attempt: 400, total: 100 },
    });
    inject((call) => (call.method === RECEIPTS ? "reset" : call.forward()));
    mirror.intercept = (path) => (path.includes("/transactions/") ? answer : undefined);
    const error = await failureOf(counter.next({ gas: 100_000 }));
    expect(error).toBeInstanceOf(UnknownOutcomeError);
    mirror.intercept = () => undefined;
    expect([await error.resume(), await counter.count()]).toEqual([1n, 1n]);
  });
});

describe("a write is known not to have run", () => {
  it("only once the mirror is past the end of its validity", async () => {
    const { counter, inject, network } = await counterBehindProxies({
      timeouts: { attempt: 400, total: 300 },
    });
    inject((call) => (call.method === CALL ? "reset" : call.forward()));
    const error = await failureOf(counter.next());
    const other = await sessionOn(network);

    // Neither a jump of the ledger's time nor the computer's clock is proof.
    await network.increaseTime(3600);
    await other.execute(new TransferTransaction());
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 600_000, shouldAdvanceTime: true });
    expect(await failureOf(error.resume())).toBeInstanceOf(UnknownOutcomeError);

    await other.execute(new TransferTransaction());
    const verdict = await failureOf(error.resume());
    expect(verdict).toMatchObject({ status: "TRANSACTION_EXPIRED", transactionId: error.transactionId });
    expect(verdict.message).toContain("safe to send again");
    expect(await counter.count()).toBe(0n);
  });
});

describe("THROTTLED_AT_CONSENSUS", () => {
  it("is sent again under a new id, which the result and the subscribers get", async () => {
    const { counter, ids, inject, session } = await counterBehindProxies();
    const heard = [];
    session.subscribeToReceiptsWith(({ transaction }) => heard.push(`${transaction.transactionId}`));
    inject(throttling(CALL, (nth) => nth < 2));
    const { result, transactionId } = await counter.next.send({ emitReceipt: true });
    expect([result, await counter.count(), [...ids].indexOf(transactionId)]).toEqual([1n, 1n, 2]);
    expect(heard).toEqual([transactionId]);
  });

  it("renews a topic message too", async () => {
    const rig = await behindProxies();
    const topic = await rig.session.create(new Topic());
    rig.intercept = throttling("submitMessage", (nth) => nth === 0);
    await topic.submitMessage("once");
    expect(await topic.getMessages()).toHaveLength(1);
  });

  it("is reported after five ids, and at once for an id that the caller chose", async () => {
    const { counter, ids, inject } = await counterBehindProxies();
    inject(throttling(CALL, () => true));
    const transactionId = TransactionId.generate("0.0.1001");
    expect([(await failureOf(counter.next({ transactionId }))).status, ids.size]).toEqual([
      "THROTTLED_AT_CONSENSUS",
      1,
    ]);
    expect([(await failureOf(counter.next())).status, ids.size]).toEqual(["THROTTLED_AT_CONSENSUS", 6]);
  });
});

describe("a wrong clock", () => {
  it("is corrected from the network's, when a minute fast, five slow, or hours out", async () => {
    // In a process of its own, whose clock stays right.
    const ports = ["grpc", "grpc-web", "mirror-grpc", "mirror-rest"].flatMap((name) => [
      `--${name}-port`,
      "0",
    ]);
    const node = tendril("node", "--quiet", ...ports);
    const [, grpc, mirrorUrl] = await node.printed(/gRPC +(\S+)[^]*Mirror REST +(\S+)[^]*Ready/);
    const { session } = await ApiSession.default({
      network: { name: "localnet", nodes: `${grpc}#3`, mirrorUrl },
    });
    const counter = await session.upload(Counter);
    const setClock = (seconds) => vi.setSystemTime(vi.getRealSystemTime() + seconds * 1000);
    vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
    for (const [at, seconds] of [60, -300, 9 * 3600, 0].entries()) {
      setClock(seconds);
      // A paid query finds the time by itself too.
      if (seconds < 0) expect(await counter.count({ maxQueryPayment: 5 })).toBe(BigInt(2 * at));
      const results = await Promise.all([counter.next(), counter.next()]);
      expect(results.map(Number).sort()).toEqual([2 * at + 1, 2 * at + 2]);
    }
    setClock(-400 * 86_400);
    const error = await failureOf(counter.next());
    expect([error.status, error.message]).toEqual([
      "TRANSACTION_EXPIRED",
      expect.stringContaining("clock is off"),
    ]);
  });
});

describe("an AbortSignal", () => {
  it("that has aborted sends nothing", async () => {
    const { counter, session, ids, inject } = await counterBehindProxies();
    inject(pass);
    const signal = AbortSignal.abort(new Error("Enough"));
    const before = await tinybarsOf(session);
    for (const call of [
      () => counter.next({ signal }),
      () => counter.count({ signal }),
      () => session.create(new Account({ signal })),
      () => session.upload(Counter, { _contract: { signal } }),
      () => session.execute(new TransferTransaction(), "Receipt", { signal }),
    ])
      expect(await failureOf(call)).toBe(signal.reason);
    expect([ids.size, await tinybarsOf(session)]).toEqual([0, before]);
  });

  it.each([
    [CALL, UnknownOutcomeError],
    [RECEIPTS, UnknownOutcomeError],
    ["getTxRecordByTxID", ResultUnavailableError],
  ])("ends a wait for %s with an error that can be resumed", async (method, Kind) => {
    const { counter, inject } = await counterBehindProxies({
      timeouts: { attempt: 600_000, total: 600_000 },
    });
    const stop = new AbortController();
    let release;
    const held = new Promise((resolve) => (release = resolve));
    inject(once(method, ({ forward }) => (stop.abort(), held.then(forward))));
    const error = await failureOf(counter.next({ signal: stop.signal }));
    expect([error.constructor, error.cause]).toEqual([Kind, stop.signal.reason]);
    release();
    expect([await error.resume(), await counter.count()]).toEqual([1n, 1n]);
  });

  it("stops an upload between two chunks, and tells how far it got", async () => {
    const { session } = await behindProxies();
    const stop = new AbortController();
    const error = await failureOf(
      session.upload("x".repeat(20_000), { _file: { signal: stop.signal, onProgress: () => stop.abort() } }),
    );
    expect(error).toBeInstanceOf(PartialError);
    expect(error.completed).toMatchObject({ bytes: 5120, totalBytes: 20_000 });
  });
});
