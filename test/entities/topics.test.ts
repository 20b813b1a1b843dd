import { PrivateKey, TopicMessageSubmitTransaction, TransactionId } from "@hashgraph/sdk";
import { LiveTopic, Topic } from "hedera-tendril";
import { expect, it, onTestFinished, vi } from "vitest";
import { HBAR, sessionOn, tinybarsOf } from "../support/network.js";
import { openWith, remoteWallet } from "../wallets/support.js";
import { expectBadInput, expectHidden, expectRefusal, openWorld } from "./support.js";

const { network, session, account, fungible } = await openWorld();
const newTopic = (features?) => session.create(new Topic(features));
const textsOf = async (topic, range?) => (await topic.getMessages(range)).map(({ text }) => text);

/** Sends single chunks of one message, as the SDK would not. The first takes the message's id. */
function chunked(topic, total) {
  const id = TransactionId.generate(session.wallet.account.id);
  return (number, message, transactionId = number === 1 ? id : undefined) => {
    const chunk = new TopicMessageSubmitTransaction({ topicId: topic.id, message });
    const data = chunk._makeTransactionData();
    chunk._makeTransactionData = () => ({
      ...data,
      chunkInfo: { initialTransactionID: id._toProtobuf(), total, number },
    });
    return session.execute(transactionId ? chunk.setTransactionId(transactionId) : chunk);
  };
}

it("creates, updates and deletes, signing with the keys that it was given", async () => {
  const [admin, submit, next] = [1, 2, 3].map(() => PrivateKey.generateED25519());
  const topic = await newTopic({ memo: "news", keys: { admin, submit } });
  expectHidden(admin, topic);
  await topic.submitMessage("mine");
  await expectRefusal(new LiveTopic({ session, topicId: topic.id }).submitMessage("x"), "INVALID_SIGNATURE");

  await topic.updateEntity({ keys: { admin: next, submit: null } });
  await (await session.getLiveTopic({ id: topic })).submitMessage("anyone's");
  expect(await topic.getLiveEntityInfo()).toMatchObject({ topicMemo: "news", submitKey: null });
  await topic.deleteEntity();
  await expectRefusal(topic.submitMessage("late"), "INVALID_TOPIC_ID");
  expect(await textsOf(topic)).toEqual(["mine", "anyone's"]);

  const locked = await newTopic({ keys: { admin: true } });
  await locked.updateEntity({ keys: { admin: null } });
  await expectRefusal(locked.deleteEntity(), "UNAUTHORIZED");
});

it("joins a long message, even where a chunk ends inside a letter", async () => {
  const topic = await newTopic();
  const text = "€".repeat(1000);
  const { sequenceNumber, runningHash, chunks } = await topic.submitMessage(text);
  expect([sequenceNumber, chunks]).toEqual([3n, 3]);
  expect(await topic.getMessages()).toMatchObject([{ text, sequenceNumber, runningHash, payer: "0.0.1001" }]);
});

it("joins chunks that are interleaved, out of order, repeated or begun before the range", async () => {
  const topic = await newTopic();
  const [a, b, never] = [chunked(topic, 3), chunked(topic, 2), chunked(topic, 3)];
  await a(1, "a1");
  await b(2, "b2");
  await never(1, "n1");
  await a(3, "a3");
  await a(3, "again");
  await topic.submitMessage("plain");
  await b(1, "b1");
  await a(2, "a2");
  const all = await topic.getMessages();
  expect(all.map(({ text }) => text)).toEqual(["plain", "b1b2", "a1a2a3"]);
  expect(await textsOf(topic, { after: all[0] })).toEqual(["b1b2", "a1a2a3"]);
  expect(await textsOf(topic, { to: all[1].timestamp })).toEqual(["plain", "b1b2"]);
  expect(await topic.getMessages({ includeIncomplete: true, limit: 1 })).toMatchObject([
    { text: "n1", chunks: 3, missingChunks: 2 },
  ]);
  await expectRefusal(never(4, "n4"), "INVALID_CHUNK_NUMBER");
  await expectRefusal(never(1, "n1", TransactionId.generate("0.0.1001")), "INVALID_CHUNK_TRANSACTION_ID");
});

it("watches new messages, and finishes one that began earlier", async () => {
  const topic = await newTopic();
  const slow = chunked(topic, 2);
  await topic.submitMessage("old");
  await slow(1, "s1");
  const texts = [];
  const watcher = topic.watchMessages({ pollIntervalMs: 10 }, ({ text }) => texts.push(text));
  onTestFinished(() => watcher.unsubscribe());
  await watcher.ready;
  await topic.submitMessage("x".repeat(2000));
  await slow(2, "s2");
  await vi.waitFor(() => expect(texts).toEqual(["x".repeat(2000), "s1s2"]), 10_000);
});

it("charges custom fees within the payer's limits, but not to an exempt key", async () => {
  const [collector, token] = [await account(), await fungible()];
  const exempt = PrivateKey.generateECDSA();
  const fee = { fixed: { amount: 2 }, collector };
  const keys = { admin: true, feeSchedule: PrivateKey.generateED25519() };
  const topic = await newTopic({ keys, customFees: [fee], feeExemptKeys: [exempt.publicKey] });
  await topic.submitMessage("paid", { maxCustomFees: [{ amount: 2 }] });
  await topic.submitMessage("free", { signers: [exempt] });
  const limited = (limit) => topic.submitMessage("no", { maxCustomFees: [limit] });
  await expectRefusal(limited({ amount: 1 }), "MAX_CUSTOM_FEE_LIMIT_EXCEEDED");
  await expectRefusal(limited({ amount: 9, token }), "NO_VALID_MAX_CUSTOM_FEE");
  expect(await tinybarsOf(session, collector.id)).toBe(102n * HBAR);

  const payer = await account({ maxAutomaticTokenAssociations: 1 });
  await token.associate(collector);
  await token.transfer({ to: payer, amount: 7 });
  await topic.updateEntity({ customFees: [{ fixed: { amount: 5, token }, collector }] });
  await topic.submitMessage("the treasury pays nothing");
  const theirs = new LiveTopic({ session: session.as(payer), topicId: topic.id });
  await theirs.submitMessage("paid in kind");
  await expectRefusal(theirs.submitMessage("no"), "INSUFFICIENT_SENDER_ACCOUNT_BALANCE_FOR_CUSTOM_FEE");
  expect(await token.balanceOf(collector)).toBe(5n);
});

it("works through a wallet, and reads in a session with no account", async () => {
  const wallet = remoteWallet(network, network.accounts[1]);
  const { session: theirs } = await openWith(network, wallet.signer);
  const topic = await theirs.create(new Topic({ memo: "w", keys: { submit: true } }));
  const { runningHash } = await topic.submitMessage("ab".repeat(600));
  expect(wallet.prompts).toHaveLength(3);
  expect(await textsOf(topic)).toEqual(["ab".repeat(600)]);
  const info = await topic.getLiveEntityInfo();
  expect([info.topicMemo, info.sequenceNumber.toNumber()]).toEqual(["w", 2]);
  expect(new Uint8Array(info.runningHash)).toEqual(runningHash);
  const reader = await sessionOn(network, { account: null });
  expect(await textsOf(await reader.getLiveTopic({ id: topic.id }))).toHaveLength(1);
});

it("refuses bad input before anything is sent", async () => {
  const topic = await newTopic();
  const fractional = { numerator: 1, denominator: 2 };
  await expectBadInput(topic.submitMessage(""), /must not be empty/);
  await expectBadInput(topic.submitMessage({}), /a string or a Uint8Array/);
  await expectBadInput(topic.submitMessage("x".repeat(20_481)), /21 transactions, and maxChunks is 20/);
  await expectBadInput(() => new Topic({ customFees: [{ fractional, collector: "0.0.3" }] }), /fixed fee/);
  await expectBadInput(() => topic.watchMessages({}), /handler must be a function/);
  await expectBadInput(session.getLiveTopic({ id: "0.0.99999" }), /no topic 0.0.99999/);
  expect(await topic.getMessages()).toEqual([]);
});
