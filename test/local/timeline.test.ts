import {
  Client,
  FileCreateTransaction,
  PrivateKey,
  TokenCreateTransaction,
  TransferTransaction,
} from "@hashgraph/sdk";
import { Account, ApiSession, ArgumentError, KeyType, Token } from "hedera-tendril";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, solidity, startNetwork, tinybarsOf } from "../support/network";

const DAY = 86_400;
let contract;

beforeAll(async () => {
  contract = await solidity(`contract Clock {
    uint256 public ticks;
    event Ticked(uint256 ticks, uint256 at);
    function tick() external { emit Ticked(++ticks, block.timestamp); }
    function time() external view returns (uint256) { return block.timestamp; }
  }`);
});

async function open(options?) {
  const network = await startNetwork(options);
  const { session } = await ApiSession.default(network.params);
  return { network, session, clock: await session.upload(contract) };
}

function sdkClientOf({ endpoints, accounts: [{ id, privateKey }] }) {
  const client = Client.forNetwork({ [endpoints.grpc]: "0.0.3" }, { scheduleNetworkUpdate: false });
  onTestFinished(() => client.close());
  return client.setOperator(id, PrivateKey.fromStringDer(privateKey));
}

const ticksOf = async (clock) => (await clock.getEvents()).map(({ payload }) => payload.ticks);

describe.each([{}, { nodes: 3, consensusDelayMs: 20, mirrorLagMs: 100 }])(
  "on a network with %j",
  (options) => {
    it("restores storage, balances, tokens and history, as often as asked and in any order", async () => {
      const { network, session, clock } = await open(options);
      await clock.tick();
      await clock.ticks();
      const [first, balance] = [await network.snapshot(), await tinybarsOf(session)];
      const token = await session.create(new Token({ name: "T", symbol: "T" }));
      await clock.tick();
      const second = await network.snapshot();

      for (let round = 0; round < 2; round++) {
        await clock.tick();
        await network.restore(first);
        expect([await clock.ticks(), await ticksOf(clock), await tinybarsOf(session)]).toEqual([
          1n,
          [1n],
          balance,
        ]);
        expect(await session.mirror.get(`/api/v1/tokens/${token.id}`)).toBeUndefined();
        await expect(clock.tick.simulate()).resolves.toBeUndefined();
      }
      await network.restore(second);
      await clock.tick();
      expect(await ticksOf(clock)).toEqual([1n, 2n, 3n]);
      expect(await token.mint(4)).toMatchObject({ totalSupply: 4n });
    });

    it("jumps ahead for views, writes and watchers, and back with a restore", async () => {
      const { network, clock } = await open(options);
      const [before, snapshot] = [await clock.time(), await network.snapshot()];
      const seen = [];
      const watcher = clock.watchEvents({ pollIntervalMs: 10 }, ({ payload }) => seen.push(payload.at));
      onTestFinished(() => watcher.unsubscribe());
      await watcher.ready;

      await network.increaseTime(400 * DAY);
      expect(Number((await clock.time()) - before) / DAY).toBeCloseTo(400, 2);
      await clock.tick();
      await vi.waitFor(() => expect(seen).toHaveLength(1), 10_000);
      expect(Number(seen[0] - before) / DAY).toBeCloseTo(400, 2);

      await network.restore(snapshot);
      expect(Number((await clock.time()) - before) / DAY).toBeCloseTo(0, 2);
    });
  },
);

it("serves an SDK client, with its default expiries, after a jump and after a restore", async () => {
  const network = await startNetwork();
  const client = sdkClientOf(network);
  const run = async (transaction) => (await transaction.execute(client)).getRecord(client);
  const snapshot = await network.snapshot();
  await network.increaseTime(365 * DAY);
  const record = await run(new FileCreateTransaction({ contents: "a" }));
  expect((record.consensusTimestamp.toDate() - Date.now()) / 1000 / DAY).toBeCloseTo(365, 2);
  await run(new TokenCreateTransaction({ tokenName: "T", tokenSymbol: "T", treasuryAccountId: "0.0.1001" }));
  await network.restore(snapshot);
  const transfer = new TransferTransaction().addHbarTransfer("0.0.1001", -1).addHbarTransfer("0.0.1002", 1);
  expect(`${(await run(transfer)).receipt.status}`).toBe("SUCCESS");
});

it("gives no id twice, and brings a deleted contract back", async () => {
  const { network, session, clock } = await open();
  const snapshot = await network.snapshot();
  const undone = await session.create(new Account({ keyType: KeyType.ECDSA }));
  await clock.deleteEntity();
  expect((await failureOf(clock.tick())).status).toBe("CONTRACT_DELETED");
  await network.restore(snapshot);
  expect((await session.create(new Account())).id.num.toNumber()).toBe(undone.id.num.toNumber() + 1);
  await clock.tick();
  expect(await clock.ticks()).toBe(1n);
});

it("refuses a bad id, a bad jump, and any move once it has stopped", async () => {
  const network = await startNetwork();
  for (const id of [0, 1, "length", undefined])
    expect(await failureOf(network.restore(id))).toBeInstanceOf(ArgumentError);
  for (const seconds of [-1, 0.5, NaN, "5", 1e12])
    expect((await failureOf(network.increaseTime(seconds))).message).toContain("whole seconds");
  await network.stop();
  expect((await failureOf(network.snapshot())).message).toContain("stopped");
});
