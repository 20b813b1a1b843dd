import {
  AccountCreateTransaction,
  BatchTransaction,
  KeyList,
  PrivateKey,
  TokenMintTransaction,
  TopicCreateTransaction,
  TransactionRecordQuery,
  TransferTransaction,
} from "@hashgraph/sdk";
import { describe, expect, it } from "vitest";
import { failureOf, HBAR, sessionOn, solidity, startNetwork, tinybarsOf } from "../support/network.js";
import { COUNTER, openWith, remoteWallet } from "../wallets/support.js";
import { expectBadInput, expectRefusal, openWorld } from "./support.js";

const { network, session, account, fungible } = await openWorld();
const counterContract = await solidity(COUNTER);
const me = session.wallet.account.id;
const pay = (from, to, hbars = 1) =>
  new TransferTransaction().addHbarTransfer(from, -hbars).addHbarTransfer(to, hbars);
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000);
const isExecuted = async (schedule) => (await schedule.getLiveEntityInfo()).executed !== null;

describe("signatures", () => {
  it("runs a transfer once its sender has signed, under the scheduled id", async () => {
    const [alice, bob] = await Promise.all([account(), account()]);
    const schedule = await session.schedule(pay(alice.id, bob.id, 5), { scheduleMemo: "rent" });
    const waiting = schedule.waitForExecution();
    await expectRefusal(schedule.sign(bob), "NO_NEW_VALID_SIGNATURES");
    expect(await schedule.getLiveEntityInfo()).toMatchObject({ scheduleMemo: "rent", executed: null });

    await schedule.sign(alice);
    expect(String((await waiting).status)).toBe("SUCCESS");
    expect(await tinybarsOf(session, bob.id)).toBe(105n * HBAR);
    const record = await session.execute(
      new TransactionRecordQuery({ transactionId: schedule.scheduledTransactionId }),
    );
    expect(schedule.equals(record.scheduleRef)).toBe(true);
    expect(record.consensusTimestamp).toEqual((await schedule.getLiveEntityInfo()).executed);
    await expectRefusal(schedule.sign(alice), "SCHEDULE_ALREADY_EXECUTED");
    await expectRefusal(schedule.deleteEntity(), "SCHEDULE_ALREADY_EXECUTED");
  });

  it("collects a threshold key's signatures in any order, and a receiver's before the sender's", async () => {
    const keys = [PrivateKey.generateED25519(), PrivateKey.generateECDSA(), PrivateKey.generateED25519()];
    const key = new KeyList(
      keys.map(({ publicKey }) => publicKey),
      2,
    );
    const vault = await session.execute(
      new AccountCreateTransaction().setKeyWithoutAlias(key).setInitialBalance(9),
    );
    const wary = await account({ receiverSignatureRequired: true });
    const schedule = await session.schedule(pay(vault.accountId, wary.id));
    for (const signer of [wary, keys[2], keys[1]]) {
      expect(await isExecuted(schedule)).toBe(false);
      await schedule.sign(signer);
    }
    expect(await isExecuted(schedule)).toBe(true);
  });

  it("waits for its payer, who pays, and for a token's supply key", async () => {
    const [minter, payer] = await Promise.all([account(), account()]);
    const token = await fungible({ keys: { supply: minter } });
    const schedule = await session.schedule(new TokenMintTransaction({ tokenId: token.id, amount: 7 }), {
      payer: payer.id,
    });
    await schedule.sign(minter);
    expect(await isExecuted(schedule)).toBe(false);
    await schedule.sign(payer);
    expect(String((await schedule.waitForExecution()).totalSupply)).toBe("10007");
    expect(await tinybarsOf(session, payer.id)).toBeLessThan(100n * HBAR);
  });

  it("does not run a transaction that would fail before it has its signatures", async () => {
    const minter = await account();
    const token = await fungible({ keys: { supply: minter, pause: true } });
    await token.pause();
    const schedule = await session.schedule(new TokenMintTransaction({ tokenId: token.id, amount: 7 }));
    expect(await isExecuted(schedule)).toBe(false);
    await schedule.sign(minter);
    await expectRefusal(schedule.waitForExecution(), "TOKEN_IS_PAUSED");
  });

  it("runs a contract call, and decodes its revert", async () => {
    const counter = await session.upload(counterContract, 1n);
    await (await session.schedule(await counter.add.transaction(2n))).waitForExecution();
    expect(await counter.count()).toBe(3n);
    const doomed = await session.schedule(await counter.add.transaction({ gas: 90_000 }, 10n));
    expect(await failureOf(doomed.waitForExecution())).toMatchObject({
      name: "ContractRevertError",
      errorName: "TooMuch",
    });
  });
});

describe("refusals", () => {
  it("names the identical schedule, whoever would pay", async () => {
    const alice = await account();
    const first = await session.schedule(pay(alice.id, me));
    const error = await failureOf(session.schedule(pay(alice.id, me), { payer: alice }));
    expect(error.status).toBe("IDENTICAL_SCHEDULE_ALREADY_CREATED");
    expect(error.message).toContain(`Sign ${first.id}`);
    expect(first.equals(await session.schedule(pay(alice.id, me), { scheduleMemo: "again" }))).toBe(false);
  });

  it("passes on the network's", async () => {
    await expectRefusal(
      session.schedule(new TopicCreateTransaction()),
      "SCHEDULED_TRANSACTION_NOT_IN_WHITELIST",
    );
    await expectRefusal(session.schedule(pay("0.0.999999", me)), "UNRESOLVABLE_REQUIRED_SIGNERS");
    await expectRefusal(
      session.schedule(pay("0.0.1003", me), { expirationTime: inSeconds(63 * 86_400) }),
      "SCHEDULE_EXPIRATION_TIME_TOO_FAR_IN_FUTURE",
    );
  });

  it("refuses bad input for free", async () => {
    const before = await tinybarsOf(session);
    await expectBadInput(() => session.schedule({}), /SDK's transactions/);
    await expectBadInput(() => session.schedule(new BatchTransaction()), /cannot schedule a batch/);
    await expectBadInput(() => session.schedule(pay(me, "0.0.3"), { waitForExpiry: true }), /expirationTime/);
    await expectBadInput(() => session.getLiveSchedule({ id: "0.0.999999" }), /no schedule 0.0.999999/);
    expect(await tinybarsOf(session)).toBe(before);
  });
});

describe("the end of a wait", () => {
  it.each([
    ["a mirror", {}],
    ["no mirror", { mirrorUrl: undefined }],
  ])("is a deletion, with %s", async (scheduleMemo, endpoints) => {
    const admin = PrivateKey.generateED25519();
    const schedule = await session.schedule(pay("0.0.1003", me), { adminKey: admin, scheduleMemo });
    const attached = await (await sessionOn(network, endpoints)).getLiveSchedule({ id: schedule.id });
    await expectRefusal(attached.deleteEntity(), "INVALID_SIGNATURE");
    await schedule.deleteEntity();
    await expectRefusal(attached.waitForExecution(), "SCHEDULE_ALREADY_DELETED");
  });

  it("is its signal", async () => {
    const schedule = await session.schedule(pay("0.0.1003", me, 2), { adminKey: null });
    const error = await failureOf(schedule.waitForExecution({ signal: AbortSignal.timeout(20) }));
    expect(error.name).toBe("TimeoutError");
    await expectRefusal(schedule.deleteEntity(), "SCHEDULE_IS_IMMUTABLE");
  });
});

describe("time", () => {
  it("runs what waits for its expiry in order, expires the rest, and does so again after a restore", async () => {
    const own = await startNetwork();
    const there = await sessionOn(own);
    const counter = await there.upload(counterContract, 0n);
    const at = (seconds) => ({ expirationTime: inSeconds(seconds), waitForExpiry: true });
    const late = await there.schedule(await counter.add.transaction(1n), at(7000));
    const early = await there.schedule(await counter.add.transaction(2n), at(5000));
    const unsigned = await there.schedule(pay("0.0.1003", me), at(5000));
    const lapsed = await there.schedule(pay("0.0.1003", me));
    expect(await counter.count()).toBe(0n);
    const snapshot = await own.snapshot();

    await own.increaseTime(8000);
    await Promise.all([late.waitForExecution(), early.waitForExecution()]);
    expect((await counter.getEvents({ name: "Added" })).map(({ payload }) => payload.count)).toEqual([
      0n,
      2n,
      3n,
    ]);
    await expectRefusal(unsigned.waitForExecution(), "INVALID_SIGNATURE");
    expect((await failureOf(lapsed.waitForExecution())).message).toMatch(/expired without the signatures/);
    await expectRefusal(lapsed.sign(own.accounts[2]), "INVALID_SCHEDULE_ID");
    expect([await isExecuted(early), await isExecuted(lapsed)]).toEqual([true, false]);

    await own.restore(snapshot);
    expect(await counter.count()).toBe(0n);
    await own.increaseTime(6000);
    await early.waitForExecution();
    expect(await counter.count()).toBe(2n);
  });

  it("runs a schedule on an idle network", async () => {
    const schedule = await session.schedule(pay(me, "0.0.1004"), {
      expirationTime: inSeconds(2),
      waitForExpiry: true,
    });
    const executedAt = async () =>
      (await session.mirror.get(`/api/v1/schedules/${schedule.id}`)).executed_timestamp;
    await expect.poll(executedAt, { timeout: 15_000, interval: 200 }).not.toBeNull();
  });
});

it("lets a wallet attach, sign and wait, in one prompt", async () => {
  const owner = network.accounts[4];
  const wallet = remoteWallet(network, owner);
  const { session: theirs } = await openWith(network, wallet.signer);
  const made = await session.schedule(pay(owner.id, me));
  const schedule = await theirs.getLiveSchedule({ id: made.id });
  expect(String(schedule.scheduledTransactionId)).toBe(String(made.scheduledTransactionId));
  await schedule.sign();
  expect(String((await schedule.waitForExecution()).status)).toBe("SUCCESS");
  expect(wallet.prompts).toEqual(["scheduleSign"]);
});

it("lets a wallet schedule a call, and decodes its revert from the mirror", async () => {
  const { session: theirs } = await openWith(network, remoteWallet(network, network.accounts[4]).signer);
  const counter = (await session.upload(counterContract, 0n)).connect(theirs);
  const schedule = await theirs.schedule(await counter.add.transaction({ gas: 90_000 }, 10n));
  expect((await failureOf(schedule.waitForExecution())).errorName).toBe("TooMuch");
});
