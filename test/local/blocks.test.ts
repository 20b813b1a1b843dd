import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { PrivateKey, TransferTransaction } from "@hashgraph/sdk";
import { toBeHex } from "ethers";
import { ApiSession } from "hedera-tendril";
import { LocalNetwork } from "hedera-tendril/local";
import { afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, solidity, startNetwork } from "../support/network";

const WEEK_MS = 7 * 86_400_000;
/** With its own gas limit, a write does not wait for the mirror, which shows nothing of an open block. */
const GAS = { gas: 200_000 };
let contract;

beforeAll(async () => {
  contract = await solidity(`contract Witness {
    event Saw(uint256 number, uint256 time, bytes32 hash);
    function look(uint256 back) external {
      emit Saw(block.number, block.timestamp, blockhash(block.number - back));
      emit Saw(block.number, block.timestamp, blockhash(block.number - 1));
    }
    function peek(uint256 back) external view returns (uint256, uint256, bytes32) {
      return (block.number, block.timestamp, blockhash(block.number - back));
    }
  }`);
});

afterEach(() => vi.useRealTimers());

/** Stops the computer's clock at a whole second. Timers go on. */
const freezeClock = () => vi.useFakeTimers({ toFake: ["Date"], now: Math.ceil(Date.now() / 1000) * 1000 });
const passTime = (ms) => vi.setSystemTime(Date.now() + ms);
const secondOf = (timestamp) => BigInt(timestamp.split(".")[0]);
const nanosOf = (timestamp) => BigInt(timestamp.replace(".", ""));

function newPath() {
  const folder = mkdtempSync(join(tmpdir(), "tendril-blocks-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "state.jsonl");
}

async function open(options = {}) {
  const network = await startNetwork({ listen: false, consensusDelayMs: 0, mirrorLagMs: 0, ...options });
  const { session } = await ApiSession.default(network.params);
  const get = (path) => session.mirror.get(`/api/v1/${path}`);
  const list = (path, field) => gather(session.mirror.list(`/api/v1/${path}`, field));
  const newest = async () => (await get("blocks?limit=1")).blocks[0];
  return {
    ...{ network, session, get, list, newest },
    blocks: () => list("blocks?order=asc&limit=100", "blocks"),
    /** Lets the clock run on, and waits for the network's timer to notice. */
    async idle(ms) {
      const { number } = await newest();
      passTime(ms);
      while ((await newest()).number === number) await setTimeout(2);
    },
  };
}

async function gather(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

/** The blocks are numbered and chained, do not overlap, and hold every transaction. */
async function expectChain({ blocks, list }) {
  const [chain, transactions] = [await blocks(), await list("transactions?limit=100", "transactions")];
  const times = transactions.map(({ consensus_timestamp }) => nanosOf(consensus_timestamp));
  for (const [at, { number, count, previous_hash, timestamp }] of chain.entries()) {
    const [from, to] = [nanosOf(timestamp.from), nanosOf(timestamp.to)];
    expect([Number(number), Number(count)]).toEqual([at, times.filter((t) => t >= from && t <= to).length]);
    expect(previous_hash).toBe(chain[at - 1]?.hash ?? toBeHex(0, 32));
    expect(from).toBeGreaterThan(at === 0 ? 0n : nanosOf(chain[at - 1].timestamp.to));
  }
  expect(chain.reduce((sum, { count }) => sum + Number(count), 0)).toBe(times.length);
  return chain;
}

const payNewAlias = (session) =>
  new TransferTransaction()
    .addHbarTransfer(session.wallet.account.id, -1)
    .addHbarTransfer(PrivateKey.generateED25519().publicKey.toAccountId(0, 0), 1);

describe("a block for each transaction", () => {
  it("never changes, and holds the children and a batch's inner transactions", async () => {
    freezeClock();
    const scene = await open();
    const { session, get, blocks } = scene;
    const shown = await blocks();
    expect(shown).toMatchObject([{ count: 0, hapi_version: "0.77.0" }]);
    // At a whole second, the account that the transfer creates would fall in the second before.
    passTime(1000);
    await session.execute(payNewAlias(session));
    shown.push(await scene.newest());
    expect(shown[1].count).toBe(2);
    expect(secondOf(shown[1].timestamp.from)).toBe(secondOf(shown[1].timestamp.to));

    const witness = await session.upload(contract);
    await session.batch([payNewAlias(session), await witness.look.transaction(GAS, 1)]);
    const chain = await expectChain(scene);
    expect(chain.slice(0, 2)).toEqual(shown);
    expect(chain.at(-1).count).toBe(4);
    for (const block of chain) expect(await get(`blocks/${block.hash}`)).toEqual(block);
    expect((await get("blocks?block.number=gte:0x1&block.number=lt:0x2")).blocks).toEqual([shown[1]]);
  });

  it("is what a contract sees, and a simulation runs in the next", async () => {
    const { session, get, newest } = await open();
    const witness = await session.upload(contract);
    await witness.look(2);
    const [{ payload }] = await witness.getEvents();
    const block = await get(`blocks/${payload.number}`);
    expect(block.gas_used).toBeGreaterThan(0);
    expect(payload.time).toBe(secondOf(block.timestamp.from));
    expect(payload.hash).toBe((await get(`blocks/${payload.number - 2n}`)).hash);
    const [number, , hash] = await witness.peek(1);
    const last = await newest();
    expect([number, hash]).toEqual([BigInt(last.number) + 1n, last.hash]);
  });

  it("gets a new hash where a restore frees its number", async () => {
    const { network, session, get, newest } = await open();
    const [snapshot, transfer] = [await network.snapshot(), () => session.execute(payNewAlias(session))];
    await transfer();
    const undone = await newest();
    await network.restore(snapshot);
    await transfer();
    expect((await newest()).number).toBe(undone.number);
    expect(await get(`blocks/${undone.hash}`)).toBeUndefined();
  });

  it("follows the blocks of a version 1 file, which stay as they were", async () => {
    const state = newPath();
    copyFileSync(new URL("state/version-1.jsonl", import.meta.url), state);
    const scene = await open({ state });
    const before = await expectChain(scene);
    // This is how the release that wrote the file shows them.
    expect(before).toMatchObject([
      { hapi_version: null, timestamp: { from: "1797846873.182000000", to: "1797846873.718001000" } },
      { hapi_version: null },
    ]);
    for (const block of before) expect(await scene.get(`blocks/${block.hash}`)).toEqual(block);
    const logs = await scene.list("contracts/0.0.1011/results/logs?order=asc", "logs");
    expect(logs).toMatchObject([{ index: 0 }, { index: 0, block_number: logs[0].block_number }]);
    await scene.session.execute(payNewAlias(scene.session));
    expect(await expectChain(scene)).toMatchObject([...before, { count: 2 }]);
  });
});

describe("blockTimeMs", () => {
  it("shows a block only once it has ended, with log indexes that count within it", async () => {
    freezeClock();
    const state = newPath();
    const scene = await open({ blockTimeMs: 20, state });
    const { session, get, list, idle, newest } = scene;
    const witness = await session.upload(contract, { _contract: { gas: 1_000_000 } });
    await idle(100);
    const before = await scene.blocks();
    expect(before.map(({ count }) => count > 0)).toEqual([false, true, false, false, false, false]);

    await witness.look.send(GAS, 3);
    const { transactionId } = await witness.look.send(GAS, 5);
    expect(await scene.blocks()).toEqual(before);
    expect(await list("contracts/results/logs", "logs")).toEqual([]);
    await idle(20);
    const block = await newest();
    const logs = await list("contracts/results/logs?order=asc&limit=1", "logs");
    expect(logs).toMatchObject([0, 1, 2, 3].map((index) => ({ index, block_hash: block.hash })));
    const result = await get(`contracts/results/${`${transactionId}`.replace(/@(\d+)\./, "-$1-")}`);
    expect(result).toMatchObject({ logs: [{ index: 2 }, { index: 3 }], block_gas_used: block.gas_used });

    const events = await witness.getEvents();
    expect(events.map(({ payload }) => payload.hash)).toEqual([3, 5, 1, 5].map((at) => before[at].hash));
    expect(events[3].payload).toMatchObject({ number: 6n, time: secondOf(block.timestamp.from) });
    for (const [at, after] of events.entries())
      expect(await witness.getEvents({ after })).toEqual(events.slice(at + 1));
    await idle(40);
    expect((await witness.peek(6))[2]).toBe(before[3].hash);
    await witness.look.send(GAS, 1);
    await idle(60);
    await scene.network.stop();

    const reopened = await open({ state, listen: true });
    const data = contract.interface.encodeFunctionData("peek", [1]);
    for (const each of (await expectChain(reopened)).slice(1)) {
      expect(await reopened.get(`blocks/${each.hash}`)).toEqual(each);
      const response = await fetch(`${reopened.network.endpoints.mirrorRest}/api/v1/contracts/call`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ to: witness.address, data, block: each.hash }),
      });
      const seen = contract.interface.decodeFunctionResult("peek", (await response.json()).result);
      expect([...seen]).toEqual([BigInt(each.number), secondOf(each.timestamp.from), each.previous_hash]);
    }
  });

  it("makes no blocks for time that is skipped, and keeps those it showed in a state file", async () => {
    freezeClock();
    const options = { blockTimeMs: 20, state: newPath() };
    const first = await open(options);
    await first.session.execute(payNewAlias(first.session));
    await first.network.increaseTime(10 * 365 * 86_400);
    await first.idle(60);
    const shown = await expectChain(first);
    expect(shown.map(({ count }) => count)).toEqual([0, 2, 0, 0, 0]);
    expect(nanosOf(shown[4].timestamp.from) - nanosOf(shown[3].timestamp.from)).toBe(20_000_000n);
    for (let round = 0; round < 5; round++) await first.idle(20);
    shown.push(...(await first.blocks()).slice(shown.length));
    await first.network.stop();
    // The file holds what memory does: one row for all the empty blocks, and no revision for each.
    const saved = readFileSync(options.state, "utf8");
    expect(saved.match(/"table":"emptyRuns"/g)).toHaveLength(1);
    expect(saved.match(/^\{"revision"/gm).length).toBeLessThanOrEqual(3);

    passTime(WEEK_MS);
    const second = await open(options);
    await second.idle(20);
    // The computer sleeps, and wakes up to a transaction.
    passTime(WEEK_MS);
    await second.session.execute(payNewAlias(second.session));
    await second.idle(20);
    expect(await expectChain(second)).toMatchObject([...shown, { count: 0 }, { count: 2 }]);
  });

  it("ends the open block at a snapshot, and goes on after the clock has stepped back", async () => {
    freezeClock();
    const scene = await open({ blockTimeMs: 20 });
    const { network, session } = scene;
    await session.execute(payNewAlias(session));
    const [snapshot, shown] = [await network.snapshot(), await scene.blocks()];
    await session.execute(payNewAlias(session));
    await network.restore(snapshot);
    await scene.idle(20);
    expect(await scene.blocks()).toMatchObject([...shown, { count: 0 }]);

    passTime(-5000);
    await session.execute(payNewAlias(session));
    await scene.idle(100);
    expect((await expectChain(scene)).map(({ count }) => count)).toEqual([0, 2, 0, 2]);
  });

  it("finds any of thousands of empty blocks", async () => {
    freezeClock();
    const { get, list, idle } = await open({ blockTimeMs: 1 });
    await idle(50_000);
    const block = await get("blocks/31234");
    expect(await get(`blocks/${block.hash}`)).toEqual(block);
    expect((await get(`blocks?timestamp=gte:${block.timestamp.to}&order=asc&limit=1`)).blocks).toEqual([
      block,
    ]);
    expect(await get("blocks/50001")).toBeUndefined();
    const numbersOf = async (query) =>
      (await list(`blocks?limit=1&${query}`, "blocks")).map(({ number }) => number);
    expect(await numbersOf("block.number=7&block.number=0x9&block.number=31234")).toEqual([31234, 9, 7]);
    expect(await numbersOf(`block.number=gt:31231&timestamp=lt:${block.timestamp.to}`)).toEqual([
      31233, 31232,
    ]);
  });

  it("lets a session read its own writes", async () => {
    const { session } = await open({ blockTimeMs: 30 });
    const witness = await session.upload(contract);
    await witness.look(1);
    expect(await witness.getEvents()).toHaveLength(2);
  });

  it.each([-1, 0.5, 60_001, "2000"])("refuses %j", async (blockTimeMs) => {
    const error = await failureOf(LocalNetwork.start({ blockTimeMs }));
    expect(error).toMatchObject({ code: "INVALID_VALUE", argument: "blockTimeMs" });
  });
});

it.each([{}, { blockTimeMs: 20 }, { mirrorLagMs: 5000 }])(
  "shows increaseTime(1) in the next block, also while consensus is ahead of the clock, with %j",
  async (options) => {
    freezeClock();
    const { network, session } = await open(options);
    const witness = await session.upload(contract, { _contract: { gas: 1_000_000 } });
    const start = BigInt(Date.now() / 1000);
    for (const [round, stepMs] of [0, -10_000, 0].entries()) {
      passTime(stepMs);
      await network.increaseTime(1);
      expect((await witness.peek(1))[1]).toBe(start + BigInt(round + 1));
      await witness.look.send(GAS, 1);
    }
    await network.increaseTime(0);
    const times = (await witness.getEvents()).map(({ payload }) => payload.time - start);
    expect(times).toEqual([1n, 1n, 2n, 2n, 3n, 3n]);
  },
);

describe("restore", () => {
  it("drops a transaction that waits for consensus, and tells its sender", async () => {
    const [reports, state] = [[], newPath()];
    const onTransaction = (report) => reports.push(report);
    const { network, session } = await open({ consensusDelayMs: 60_000, onTransaction, state });
    const snapshot = await network.snapshot();
    const calls = vi.fn();
    const { session: watched } = await ApiSession.default(spyOnCalls(network, calls));
    const sending = failureOf(watched.execute(payNewAlias(session)));
    await vi.waitFor(() => expect(calls).toHaveBeenCalledWith("getTransactionReceipts"));
    await network.restore(snapshot);
    expect(await sending).toMatchObject({
      status: "TRANSACTION_EXPIRED",
      message: expect.stringContaining("restore()"),
    });
    // With a state file, stop() would run whatever still waits.
    await network.stop();
    expect(reports).toMatchObject([{ status: "TRANSACTION_EXPIRED", reachedConsensus: false, fee: 0n }]);
  });

  it("ends a contract call that it undoes before the receipt is out, which is then not sent again", async () => {
    const { network, session, blocks } = await open();
    const { id } = await session.upload(contract);
    const [snapshot, before] = [await network.snapshot(), await blocks()];
    const undo = (method) => method === "contractCallMethod" && network.restore(snapshot);
    const { session: watched } = await ApiSession.default(spyOnCalls(network, undo));
    const witness = await watched.getLiveContract({ id, abi: contract.interface });
    expect((await failureOf(witness.look(1))).status).toBe("TRANSACTION_EXPIRED");
    expect((await blocks()).slice(0, before.length)).toEqual(before);
    expect(await witness.getEvents()).toEqual([]);
  });
});

/** The network's params, with a transport that awaits `afterCall` before it hands over a node's answer. */
function spyOnCalls({ params, transport }, afterCall) {
  const openChannel = (...target) => {
    const channel = transport.openChannel(...target);
    const call = async (path, ...rest) => {
      const answer = await channel.call(path, ...rest);
      await afterCall(path.split("/").at(-1));
      return answer;
    };
    return { ...channel, call };
  };
  return { ...params, network: { ...params.network, transport: { ...transport, openChannel } } };
}
