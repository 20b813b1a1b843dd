import { inspect } from "node:util";
import { Status, TokenCreateTransaction, TokenType as SdkTokenType } from "@hashgraph/sdk";
import * as main from "hedera-tendril";
import { ApiSession, LiveFile, LiveTopic, Token, TokenType, TokenTypes, Topic } from "hedera-tendril/venin";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { receiptsOf, useStage } from "./support.js";

const stage = useStage({});
const GOLD = { name: "Gold", symbol: "GLD" };
let session, plain;

beforeAll(async () => {
  ({ session } = await ApiSession.default(stage.network.params));
  ({ session: plain } = await main.ApiSession.default(stage.network.params));
});
afterEach(() => vi.unstubAllEnvs());

test("submitMessage gives a Status, which also has the message's facts", async () => {
  const topic = await session.create(new Topic());
  const { id } = topic;
  const topics = [topic, await session.getLiveTopic({ id }), new LiveTopic({ session, topicId: id })];
  const statuses = await Promise.all(topics.map((one) => one.submitMessage("Hello")));
  for (const status of statuses) {
    expect(status).toStrictEqual(Status.Success);
    expect([status instanceof Status, status.toString(), Number(status)]).toEqual([true, "SUCCESS", 22]);
  }
  expect(statuses.map(({ sequenceNumber }) => sequenceNumber).sort()).toEqual([1n, 2n, 3n]);
  const { chunks, runningHash, transactionId } = await topic.submitMessage("x".repeat(1500));
  expect([chunks, runningHash.length, transactionId]).toEqual([2, 48, expect.stringContaining("@")]);
  expect(await new main.LiveTopic({ session: plain, id }).submitMessage("Hello")).not.toBeInstanceOf(Status);
});

test("the message's facts show in JSON and in the console", async () => {
  const status = await (await session.create(new Topic())).submitMessage("Hello");
  const { transactionId } = status;
  expect(JSON.parse(JSON.stringify(status))).toMatchObject({ _code: 22, sequenceNumber: "1", transactionId });
  expect(inspect(status)).toContain("sequenceNumber: 1n");
});

test("either entry's topic is a Topic, but not of a user's subclass", () => {
  class News extends Topic {}
  const topics = [new main.Topic(), new Topic(), new News(), {}];
  expect(topics.map((topic) => topic instanceof Topic)).toEqual([true, true, true, false]);
  expect(topics.map((topic) => topic instanceof News)).toEqual([false, false, true, false]);
});

test("a topic has an auto-renew account only if it is given one", async () => {
  const accountOf = async (topic, by = session) =>
    (await (await by.create(topic)).getLiveEntityInfo()).autoRenewAccountId?.toString();
  const own = session.wallet.account.id.toString();
  const [{ transaction }] = await receiptsOf(session, async () => {
    for (const features of [undefined, { keys: { admin: true }, autoRenewAccountId: undefined }])
      expect(await accountOf(new Topic(features))).toBeUndefined();
  });
  expect(transaction.getAutoRenewAccountId()).toBeNull();
  expect(await accountOf(new Topic({ autoRenewAccountId: own }))).toBe(own);
  expect(await accountOf(new main.Topic(), plain)).toBe(own);
  expect(await accountOf(new main.Topic({ autoRenewAccountId: null }), plain)).toBeUndefined();
  expect(() => new Topic("news")).toThrow(/must be an object/);
});

test("a file's contents are a Buffer", async () => {
  const [file, json] = [await session.upload("né"), await session.upload({ answer: 42 })];
  for (const one of [
    file,
    await session.getLiveFile({ id: file.id }),
    new LiveFile({ session, id: file.id }),
  ])
    expect((await one.getContents()).toString()).toBe("né");
  expect(await json.getContents()).toStrictEqual(Buffer.from('{"answer":42}'));
  expect(Buffer.isBuffer(await (await plain.getLiveFile({ id: file.id })).getContents())).toBe(false);
});

test("a supply may be a number, and is read back as one", async () => {
  for (const initialSupply of [0, 1000, 1e18, 1.5e18]) {
    const token = new Token({ ...GOLD, initialSupply, maxSupply: 9e18 });
    expect([token.info.initialSupply, token.info.maxSupply]).toEqual([initialSupply, 9e18]);
    const { totalSupply, maxSupply } = await (await session.create(token)).getLiveEntityInfo();
    expect([totalSupply.toString(), maxSupply.toString()]).toEqual([`${initialSupply}`, `${9e18}`]);
  }
  expect(new Token({ ...GOLD, initialSupply: 5n }).info.initialSupply).toBe(5n);
  for (const initialSupply of [2 ** 53 + 2, 1e19, 1.5, -1, NaN])
    expect(() => new Token({ ...GOLD, initialSupply })).toThrow(/initialSupply must be an integer/);
});

test("TokenType is the class of the TokenTypes", () => {
  expect(TokenTypes.FungibleCommon).toBeInstanceOf(TokenType);
  expect(TokenType.NonFungibleUnique).toBe(TokenTypes.NonFungibleUnique);
  const type = new TokenType(SdkTokenType.NonFungibleUnique);
  expect(new Token({ ...GOLD, type }).info.type).toBe(TokenTypes.NonFungibleUnique);
});

test("the session's tokenCreateTransactionFee caps every creation that has no cap of its own", async () => {
  vi.stubEnv("HEDERAS_DEFAULT_TOKEN_CREATE_TRANSACTION_FEE", "1000");
  const { session: mean } = await ApiSession.default(stage.network.params);
  const treasuryAccountId = mean.wallet.account.id;
  const creation = () =>
    new TokenCreateTransaction({ tokenName: "Gold", tokenSymbol: "GLD", treasuryAccountId });
  await expect(mean.create(new Token(GOLD))).rejects.toThrow(
    /more than the 1000 tinybars of HEDERAS_DEFAULT_TOKEN_CREATE_TRANSACTION_FEE/,
  );
  await expect(mean.execute(creation())).rejects.toThrow("INSUFFICIENT_TX_FEE");
  await expect(mean.batch([{ transaction: creation() }])).rejects.toThrow("INSUFFICIENT_TX_FEE");
  const { scheduledTransaction } = await (await mean.schedule(creation())).getLiveEntityInfo();
  expect(scheduledTransaction.maxTransactionFee.toTinybars().toString()).toBe("1000");
  await mean.create(new Token({ ...GOLD, maxTransactionFee: 50 }));
  expect((await mean.execute(creation().setMaxTransactionFee(50))).status).toBe(Status.Success);
});
