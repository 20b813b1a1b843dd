import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ContractId, KeyList } from "@hashgraph/sdk";
import { Contract } from "hedera-tendril";
import { expect, it, onTestFinished, vi } from "vitest";
import { failureOf, sessionOn, solidity, startNetwork } from "../support/network.js";
import { openWorld } from "./support.js";

const { network, session, account } = await openWorld();
const Metronome = await solidity(
  `import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";

  contract Metronome {
      event Ticked(uint256 second, address caller);

      uint256[] private seconds_;
      address public next;

      constructor() payable {}

      function ticks() external view returns (uint256[] memory) { return seconds_; }

      function start(uint256 period, uint256 times) public {
          if (times == 0) return;
          uint256 second = Hedera.secondWithRoom(block.timestamp + period, 2_000_000, 8);
          next = Hedera.scheduleCall(address(this), second, 2_000_000, 0, abi.encodeCall(this.tick, (period, times - 1)));
      }

      function tick(uint256 period, uint256 times) external {
          seconds_.push(block.timestamp);
          emit Ticked(block.timestamp, msg.sender);
          start(period, times);
      }

      function stop() external { Hedera.deleteSchedule(next); }
      function approve(address schedule) external { Hedera.authorizeSchedule(schedule); }
      function fill(uint256 second) external { next = Hedera.scheduleCall(address(this), second, 15_000_000, 0, ""); }
      function room(uint256 second, uint256 maxDelay) external view returns (uint256) {
          return Hedera.secondWithRoom(second, 21_000, maxDelay);
      }

      function ask(address payer, bool waits, bytes calldata data) external {
          next = waits
              ? Hedera.scheduleCallWithPayer(address(this), payer, block.timestamp + 60, 200_000, 0, data)
              : Hedera.executeCallOnPayerSignature(address(this), payer, block.timestamp + 60, 200_000, 0, data);
      }
  }`,
  "Metronome",
);

const upload = (on = session, settings = {}) =>
  on.upload(Metronome, { _contract: { adminKey: null, initialBalance: 20, ...settings } });
const nextOf = async (metronome, on = session) => on.getLiveSchedule({ id: await metronome.next() });
const gaps = (ticks) => ticks.slice(1).map((second, at) => second - ticks[at]);
const dataOf = async (method, ...args) =>
  (await method.transaction({ gas: 1_000_000 }, ...args)).functionParameters;
const DAY = 86_400;

it("runs a due call while nothing is sent or asked", async () => {
  const reports = [];
  const idle = await startNetwork({ onTransaction: (report) => reports.push(report) });
  await (await upload(await sessionOn(idle))).start(1, 1);
  const ran = { id: expect.stringMatching(/\?scheduled\/54$/), type: "contractCall", status: "SUCCESS" };
  await vi.waitFor(() => expect(reports.at(-1)).toMatchObject(ran), { timeout: 20_000 });
});

it("runs each call of a chain at its own time in a long jump, until the contract cannot pay", async () => {
  const metronome = await upload(session, { initialBalance: 6 });
  await metronome.start(DAY, 1000);
  await network.increaseTime(365 * DAY);
  // Each run costs about 1.1 HBAR, and needs 1.42 in hand for its gas limit.
  const ticks = await metronome.ticks();
  expect(gaps(ticks)).toEqual(Array(4).fill(BigInt(DAY)));
  const { logs } = await session.mirror.get(`/api/v1/contracts/${metronome.id}/results/logs`);
  expect(new Set(logs.map((log) => log.transaction_hash)).size).toBe(5);
  expect(await failureOf((await nextOf(metronome)).waitForExecution())).toMatchObject({
    status: "INSUFFICIENT_PAYER_BALANCE",
  });
});

it("goes on with a chain after a restore, and after its state file is opened again", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tendril-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const state = join(folder, "state.jsonl");
  const first = await startNetwork({ state });
  const metronome = await upload(await sessionOn(first));
  await metronome.start(1000, 3);
  const snapshot = await first.snapshot();
  await first.increaseTime(2500);
  expect(await metronome.ticks()).toHaveLength(2);
  await first.restore(snapshot);
  await first.increaseTime(1500);
  expect(await metronome.ticks()).toHaveLength(1);
  await first.stop();

  const second = await startNetwork({ state });
  await second.increaseTime(DAY);
  expect(gaps(await metronome.connect(await sessionOn(second)).ticks())).toEqual([1000n, 1000n]);
});

it("can be stopped while it catches up on a long jump", async () => {
  let runs = 0;
  const busy = await startNetwork({
    onTransaction({ id }) {
      if (id.includes("?scheduled") && runs++ === 0) setImmediate(() => void busy.stop());
    },
  });
  await (await upload(await sessionOn(busy), { initialBalance: 1000 })).start(10, 500);
  await busy.increaseTime(DAY);
  expect(runs).toBeGreaterThan(0);
  expect(runs).toBeLessThan(500);
});

it("reads and awaits a contract's schedule by its address, from a node and from the mirror", async () => {
  const reader = await sessionOn(network, { account: null });
  const metronome = await upload();
  await metronome.start(100, 2);
  for (const nonce of [54, 109]) {
    const schedules = [await nextOf(metronome), await nextOf(metronome, reader)];
    for (const schedule of schedules) {
      const { adminKey, payerAccountId, scheduledTransactionId } = await schedule.getLiveEntityInfo();
      expect(adminKey).toBeInstanceOf(ContractId);
      expect([adminKey, payerAccountId].map(String)).toEqual([`${metronome.id}`, `${metronome.id}`]);
      expect(String(scheduledTransactionId)).toMatch(new RegExp(`\\?scheduled/${nonce}$`));
      expect(String(schedule.scheduledTransactionId)).toBe(String(scheduledTransactionId));
    }
    await network.increaseTime(101);
    for (const schedule of schedules)
      expect(String((await schedule.waitForExecution()).status)).toBe("SUCCESS");
  }
  expect(await metronome.ticks()).toHaveLength(2);
});

it("gives the revert of a call that a contract scheduled, and its failed operations", async () => {
  const [metronome, payer] = [await upload(), await account()];
  await metronome.ask(payer, false, await dataOf(metronome.approve, `0x${"0".repeat(34)}ffffff`));
  await (await nextOf(metronome)).sign(payer);
  for (const on of [session, await sessionOn(network, { account: null })]) {
    expect(await failureOf((await nextOf(metronome, on)).waitForExecution())).toMatchObject({
      name: "ContractRevertError",
      reason: "INVALID_SCHEDULE_ID",
      failedOperations: [{ status: "INVALID_SCHEDULE_ID" }],
    });
  }
});

it.each([true, false])("lets a default upload pay for its calls, with the optimizer %s", async (enabled) => {
  const code = `pragma solidity ^0.8.24;
    import {Hedera} from "hedera-tendril/contracts/hedera/Hedera.sol";
    contract Once {
      bool public hasRun;
      constructor() payable { Hedera.scheduleCall(address(this), block.timestamp + 60, 100_000, 0, abi.encodeCall(this.run, ())); }
      function run() external { hasRun = true; }
    }`;
  const contract = await Contract.newFrom({ code, compiler: { optimizer: { enabled } } });
  const once = await session.upload(contract, { _contract: { initialBalance: 5 } });
  await network.increaseTime(61);
  expect(await once.hasRun()).toBe(true);
  expect(String(await once.deleteEntity())).toBe("SUCCESS");
});

it("lets a contract with an admin key pay only if that key signs, or holds the contract's id", async () => {
  const reports = [];
  const network = await startNetwork({ onTransaction: (report) => reports.push(report) });
  const session = await sessionOn(network);
  const metronome = await upload(session, { adminKey: new KeyList([session.wallet.account.publicKey], 1) });
  await metronome.start(100, 1);
  await network.increaseTime(101);
  expect(reports.at(-1).reason).toBe(`the admin key of its payer ${metronome.id} did not sign the schedule`);
  const error = await failureOf((await nextOf(metronome, session)).waitForExecution());
  expect(error).toMatchObject({
    status: "INVALID_PAYER_SIGNATURE",
    advice: expect.stringMatching(/adminKey: null/),
  });

  await metronome.start(100, 1);
  await (await nextOf(metronome, session)).sign();
  await network.increaseTime(101);
  await metronome.updateEntity({
    adminKey: new KeyList([session.wallet.account.publicKey, metronome.id], 1),
  });
  await metronome.start(100, 2);
  await network.increaseTime(201);
  expect(await metronome.ticks()).toHaveLength(3);
});

it("has helpers that sign as another payer, delete, and look for a second with room", async () => {
  const [metronome, payer] = [await upload(), await upload()];
  await metronome.ask(payer, true, await dataOf(metronome.tick, 0, 0));
  await payer.approve(await metronome.next());
  await payer.start(30, 1);
  await payer.stop();
  expect(await failureOf(payer.stop())).toMatchObject({ reason: "SCHEDULE_ALREADY_DELETED" });
  await network.increaseTime(61);
  expect(await payer.ticks()).toEqual([]);

  const second = (await metronome.ticks())[0] + 1000n;
  await metronome.fill(second);
  expect(await metronome.room(second, 1)).toBe(second + 1n);
  expect(await failureOf(metronome.room(second, 0))).toMatchObject({ reason: "SCHEDULE_EXPIRY_IS_BUSY" });
});
