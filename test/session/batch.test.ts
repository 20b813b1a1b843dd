import {
  AccountCreateTransaction,
  AccountDeleteTransaction,
  AccountUpdateTransaction,
  BatchTransaction,
  PrivateKey,
  TopicCreateTransaction,
  TopicMessageSubmitTransaction,
  TransactionId,
  TransactionReceiptQuery,
  TransferTransaction,
  Wallet,
} from "@hashgraph/sdk";
import { BatchError } from "hedera-tendril";
import { expect, it } from "vitest";
import { expectBadInput, expectRefusal, openWorld } from "../entities/support.js";
import { failureOf, HBAR, solidity, tinybarsOf } from "../support/network.js";
import { COUNTER, openWith } from "../wallets/support.js";

const { network, session, account } = await openWorld();
const counter = await session.upload(await solidity(COUNTER), 0n);
const me = session.wallet.account.id;
const pay = (from, to, hbars = 1) =>
  new TransferTransaction().addHbarTransfer(from, -hbars).addHbarTransfer(to, hbars);
const statuses = (receipts) => receipts.map(({ status }) => String(status));

it("creates, updates, transfers and deletes with different payers, and calls a contract last", async () => {
  const [alice, bob] = await Promise.all([account(), account()]);
  const key = PrivateKey.generateED25519();
  const receipts = await session.batch([
    new AccountCreateTransaction().setKeyWithoutAlias(key.publicKey).setInitialBalance(3),
    { transaction: new AccountUpdateTransaction({ accountId: alice.id, accountMemo: "new" }), payer: alice },
    { transaction: pay(me, alice.id), payer: bob, signers: [true] },
    {
      transaction: new AccountDeleteTransaction({ accountId: bob.id, transferAccountId: me }),
      signers: [bob],
    },
    await counter.add.transaction(4n),
  ]);
  expect(statuses(receipts)).toEqual(Array(5).fill("SUCCESS"));
  expect(await tinybarsOf(session, receipts[0].accountId)).toBe(3n * HBAR);
  expect((await alice.getLiveEntityInfo()).accountMemo).toBe("new");
  expect(await tinybarsOf(session, bob.id)).toBe(0n);
  expect(await counter.count()).toBe(4n);
});

it("takes a transaction that another party has signed, once, and only with its batch key", async () => {
  const alice = await account();
  const batchKey = PrivateKey.generateECDSA();
  const signed = () =>
    pay(alice.id, me)
      .setTransactionId(TransactionId.generate(alice.id))
      .setBatchKey(batchKey.publicKey)
      .freeze()
      .sign(alice.privateKey);
  await expectRefusal(session.batch([await signed()]), "INVALID_SIGNATURE");
  expect(await tinybarsOf(session, alice.id)).toBe(100n * HBAR);
  const theirs = await signed();
  expect(statuses(await session.batch([theirs], { batchKey }))).toEqual(["SUCCESS"]);
  await expectRefusal(session.batch([theirs], { batchKey }), "DUPLICATE_TRANSACTION");
});

it("says which transaction failed, undoes the rest, and charges those that ran", async () => {
  const [alice, bob, carol] = await Promise.all([account(), account(), account()]);
  const inner = [pay(alice.id, bob.id, 5), pay(alice.id, bob.id, 99), pay(carol.id, bob.id)];
  const error = await failureOf(
    session.batch([
      { transaction: inner[0], payer: alice },
      { transaction: inner[1], signers: [alice] },
      { transaction: inner[2], payer: carol },
    ]),
  );
  expect(error).toBeInstanceOf(BatchError);
  expect(error).toMatchObject({
    status: "INNER_TRANSACTION_FAILED",
    inner: {
      index: 1,
      status: "INSUFFICIENT_ACCOUNT_BALANCE",
      transactionId: String(inner[1].transactionId),
    },
    message: expect.stringMatching(/transactions\[1\] failed:\n.*INSUFFICIENT_ACCOUNT_BALANCE/),
  });
  const receipt = await session.execute(
    new TransactionReceiptQuery({ transactionId: inner[0].transactionId }),
  );
  expect(String(receipt.status)).toBe("REVERTED_SUCCESS");
  const transferFee = 83_333n;
  expect(await Promise.all([alice, bob, carol].map(({ id }) => tinybarsOf(session, id)))).toEqual([
    100n * HBAR - transferFee,
    100n * HBAR,
    100n * HBAR,
  ]);
});

it("decodes a revert, whose gas is paid", async () => {
  const alice = await account();
  const call = await counter.add.transaction({ gas: 90_000 }, 10n);
  const error = await failureOf(session.batch([pay(me, alice.id), { transaction: call, payer: alice }]));
  expect(error.inner).toMatchObject({ index: 1, status: "CONTRACT_REVERT_EXECUTED" });
  expect(error.cause).toMatchObject({ name: "ContractRevertError", errorName: "TooMuch" });
  expect(await tinybarsOf(session, alice.id)).toBeLessThan(100n * HBAR - 21_000n * 71n);
});

it("keeps a topic's messages only from a batch that succeeds, and takes none in chunks", async () => {
  const { topicId } = await session.execute(new TopicCreateTransaction());
  const say = (message) => new TopicMessageSubmitTransaction({ topicId, message });
  expect((await failureOf(session.batch([say("lost"), pay("0.0.1003", me)]))).inner.index).toBe(1);
  await expectBadInput(() => session.batch([say("x".repeat(1500))]), /2 chunks/);
  await expectBadInput(() => session.schedule(say("x".repeat(1500))), /cannot be scheduled/);
  await session.batch([say("one"), say("two")]);
  await (await session.schedule(say("three"))).waitForExecution();
  const { messages } = await session.mirror.get(`/api/v1/topics/${topicId}/messages`);
  expect(messages.map(({ message }) => atob(message))).toEqual(["one", "two", "three"]);
});

it("refuses what is over a limit, for free", async () => {
  const before = await tinybarsOf(session);
  const many = (count) => Array.from({ length: count }, () => pay(me, "0.0.1003"));
  const [once] = many(1);
  const call = await counter.add.transaction(1n);
  await expectBadInput(() => session.batch([]), /1 to 50/);
  await expectBadInput(() => session.batch(many(51)), /not 51/);
  await expectBadInput(() => session.batch(many(40)), /limit is 6144 bytes/);
  await expectBadInput(() => session.batch([once, once]), /\[1\] repeats/);
  await expectBadInput(() => session.batch([call, once]), /\[0\] runs a contract/);
  await expectBadInput(() => session.batch([new BatchTransaction()]), /no batch may hold/);
  await expectBadInput(() => session.batch([{ transaction: once, payer: "0.0.1003" }]), /has not signed/);
  expect(await tinybarsOf(session)).toBe(before);
});

it("has a wallet sign what it pays for", async () => {
  const { id, privateKey } = network.accounts[4];
  const { session: theirs } = await openWith(network, new Wallet(id, PrivateKey.fromStringDer(privateKey)));
  expect(statuses(await theirs.batch([pay(id, me), pay(id, "0.0.1003")]))).toEqual(["SUCCESS", "SUCCESS"]);
});
