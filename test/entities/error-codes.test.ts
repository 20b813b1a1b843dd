import { PrivateKey, ScheduleSignTransaction, TransferTransaction } from "@hashgraph/sdk";
import {
  Account,
  Json,
  KeyType,
  LiveAccountWithPrivateKey,
  NetworkNode,
  Token,
  TokenTypes,
  Topic,
} from "hedera-tendril";
import { expect, it } from "vitest";
import { failureOf } from "../support/network.js";
import { expectHidden, openWorld } from "./support.js";

const { session, account, fungible, collection } = await openWorld();
const key = PrivateKey.generateED25519();
const [alice, gold, art, topic, file, deletedFile] = await Promise.all([
  account({ key }),
  fungible(),
  collection(1),
  session.create(new Topic()),
  session.upload("not JSON"),
  session.upload("gone"),
]);
await deletedFile.deleteEntity();
const keylessAlice = await session.getLiveAccount({ id: alice });

const ABSENT = "0.0.987654";
const newToken = (features) => new Token({ name: "Gold", symbol: "GLD", ...features });
const fractionalFee = { fractional: { numerator: 1, denominator: 10 }, collector: alice };
const unsignedTransfer = () =>
  new TransferTransaction().addHbarTransfer(alice.id, -1).addHbarTransfer(ABSENT, 1);
const errorOf = (action) => failureOf((async () => action())());

it.each(["Account", "Token", "Topic", "File", "Json", "Schedule"])(
  "getLive%s names the id that is absent",
  async (kind) => {
    const error = await errorOf(() => session[`getLive${kind}`]({ id: ABSENT }));
    expect(error).toMatchObject({ name: "ArgumentError", code: "ENTITY_NOT_FOUND" });
    expect(error.entityId).toBe(ABSENT);
  },
);

const CASES = {
  ENTITY_NOT_FOUND: [
    ["a node", () => session.getLiveNode({ id: 99 }), { entityId: "99" }],
    ["an NFT", () => art.getNft(2), { entityId: `${art}` }],
  ],
  ENTITY_DELETED: [
    ["a file", () => session.getLiveFile({ id: deletedFile }), { entityId: `${deletedFile}` }],
  ],
  DAMAGED_DATA: [["text read as JSON", () => session.getLiveJson({ id: file }), { entityId: `${file}` }]],
  CONFLICTING_OPTIONS: [
    [
      "a key of another type",
      () => new Account({ key, keyType: KeyType.ECDSA }),
      { subject: "new Account", argument: "keyType" },
    ],
    [
      "a key and a key type",
      () => alice.updateEntity({ key, keyType: KeyType.ECDSA }),
      { choices: ["key", "keyType"] },
    ],
    ["HBAR sent to its sender", () => alice.transferHbar({ to: alice, amount: 1 }), { entityId: `${alice}` }],
    [
      "tokens sent to their sender",
      () => gold.transfer({ from: alice, to: alice, amount: 1 }),
      { entityId: `${alice}` },
    ],
    [
      "NFTs with decimals",
      () => newToken({ type: TokenTypes.NonFungibleUnique, decimals: 2 }),
      { argument: "decimals" },
    ],
    [
      "a supply over its maximum",
      () => newToken({ initialSupply: 2, maxSupply: 1 }),
      { argument: "initialSupply", problem: "is more than maxSupply." },
    ],
    [
      "a range that runs backwards",
      () => topic.getMessages({ from: new Date(), to: new Date(0) }),
      { subject: "getMessages", argument: "from" },
    ],
  ],
  MISSING_VALUE: [
    ["a mint of no NFTs", () => art.mint([]), { subject: "mint", argument: "metadata" }],
    ["an empty message", () => topic.submitMessage(""), { subject: "submitMessage", argument: "message" }],
    [
      "a file's empty contents",
      () => file.updateEntity({ contents: "" }),
      { argument: "contents", entityId: `${file}` },
    ],
    [
      "a wait with no expiry",
      () => session.schedule(unsignedTransfer(), { waitForExpiry: true }),
      { argument: "expirationTime" },
    ],
    [
      "no endpoints",
      () => new NetworkNode({ gossipEndpoints: [] }),
      { argument: "gossipEndpoints", expected: "1 to 10 endpoints" },
    ],
  ],
  TOO_LARGE: [
    ["a message", () => topic.submitMessage("x".repeat(1025), { maxChunks: 1 }), { argument: "message" }],
    [
      "a list of fees",
      () => gold.updateFees(Array(11).fill(fractionalFee)),
      { subject: "updateFees", argument: "fees" },
    ],
    [
      "a list of endpoints",
      () => new NetworkNode({ serviceEndpoints: Array(9).fill("10.0.0.1:1") }),
      { argument: "serviceEndpoints", received: "9" },
    ],
  ],
  INVALID_VALUE: [
    ["a reserved JSON key", () => new Json({ id: 1 }), { received: '"id"' }],
    [
      "a topic's fractional fee",
      () => new Topic({ customFees: [fractionalFee] }),
      { argument: "customFees[0]", expected: "a fixed fee" },
    ],
    [
      "a transaction that is not frozen",
      () => alice.sign(unsignedTransfer()),
      { subject: "sign", argument: "transaction" },
    ],
    [
      "an account deleted into itself",
      () => alice.deleteEntity({ transferAccountId: alice }),
      { argument: "transferAccountId" },
    ],
    [
      "another account's airdrop",
      () => alice.claimAirdrops([{ receiver: ABSENT, token: gold }]),
      { subject: "claimAirdrops", argument: "list[0]" },
    ],
  ],
  INVALID_KEY: [
    [
      "raw hex",
      () => new LiveAccountWithPrivateKey({ session, id: alice, privateKey: key.toStringRaw() }),
      { argument: "privateKey" },
    ],
  ],
  UNSUPPORTED: [
    [
      "serials of a fungible token",
      () => gold.burn({ serials: [1] }),
      { subject: "burn", argument: "serials", entityId: `${gold}` },
    ],
    [
      "an airdrop from an allowance",
      () => gold.airdrop({ to: alice, amount: 1, approved: true }),
      { argument: "approved" },
    ],
    [
      "a generated key that would be lost",
      () => keylessAlice.updateEntity({ keyType: KeyType.ECDSA }),
      { argument: "keyType" },
    ],
    [
      "a schedule in a schedule",
      () => session.schedule(new ScheduleSignTransaction()),
      { argument: "transaction" },
    ],
  ],
};

it.each(Object.entries(CASES).flatMap(([code, cases]) => cases.map((row) => [code, ...row])))(
  "gives %s and its fields for %s",
  async (code, _, action, fields) => {
    const error = await errorOf(action);
    expect(error).toMatchObject({ name: "ArgumentError", code, ...fields });
    expectHidden(key, error);
  },
);

it("keeps the code of an upload's error when it adds advice", async () => {
  const error = await errorOf(() => session.upload({ abi: [], bytecode: "0x6000" }, { gas: 1 }));
  expect(error).toMatchObject({ code: "UNKNOWN_OPTION", subject: "upload", summary: error.cause.message });
  expect(error.advice).toContain("Contract.fromArtifact");
  expect(error.message).toBe(`${error.cause.message}\n  ${error.advice}`);
});

it("names the schedule whose wait ends early", async () => {
  const schedule = await session.schedule(
    new TransferTransaction().addHbarTransfer(alice.id, -1).addHbarTransfer("0.0.98", 1),
  );
  await schedule.deleteEntity();
  expect(await errorOf(() => schedule.waitForExecution())).toMatchObject({
    code: "TRANSACTION_REFUSED",
    status: "SCHEDULE_ALREADY_DELETED",
    entityId: `${schedule}`,
  });
});
