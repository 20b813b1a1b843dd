import { randomBytes } from "node:crypto";
import { PrivateKey } from "@hashgraph/sdk";
import { File, Json, LiveFile } from "hedera-tendril";
import { expect, it } from "vitest";
import { failureOf, sessionOn } from "../support/network.js";
import { nodeProxy } from "../support/proxies.js";
import { openWith, remoteWallet } from "../wallets/support.js";
import { expectBadInput, expectRefusal, openWorld } from "./support.js";

const { network, session, sent } = await openWorld();
const MB = 1024 * 1024;
const textOf = async (file) => new TextDecoder().decode(await file.getContents());
const holds = async (id, bytes) => bytes.equals(await new LiveFile({ session, id }).getContents());

it("uploads up to the limit, with progress, and not a byte more", async () => {
  const bytes = randomBytes(MB);
  const seen = [];
  const file = await session.upload(bytes, { onProgress: (progress) => seen.push(progress) });
  expect(await holds(file.id, bytes)).toBe(true);
  expect([seen.length, seen.at(-1)]).toEqual([205, { uploaded: MB, total: MB }]);
  const before = sent.length;
  await expectBadInput(session.upload(new Uint8Array(MB + 1)), /limit is 1048576/);
  await expectBadInput(file.append(new Uint8Array(6000)), /limit is 1048576/);
  expect(sent).toHaveLength(before);
});

it("appends in order, updates and deletes, signing with the keys that it was given", async () => {
  const [first, second] = [PrivateKey.generateED25519(), PrivateKey.generateECDSA()];
  const file = await session.upload(new File("é"), { _file: { keys: [first], fileMemo: "notes" } });
  await Promise.all([file.append("a".repeat(11_000)), file.append("b".repeat(11_000)), file.append("")]);
  expect(await textOf(file)).toBe(`é${"a".repeat(11_000)}${"b".repeat(11_000)}`);
  await expectRefusal((await session.getLiveFile({ id: file })).append("x"), "INVALID_SIGNATURE");

  await file.updateEntity({ contents: "c".repeat(7000), keys: [second] });
  await file.updateEntity({ expirationTime: new Date(Date.now() + 7_950_000_000) });
  await file.append("d");
  expect(await textOf(file)).toBe(`${"c".repeat(7000)}d`);
  expect((await file.getLiveEntityInfo()).fileMemo).toBe("notes");
  await expectBadInput(file.updateEntity({ contents: "" }), /cannot empty it/);
  await file.deleteEntity();
  await expectBadInput(session.getLiveFile({ id: file.id }), /is deleted/);
  await expectBadInput(session.getLiveFile({ id: "0.0.99999" }), /no file 0.0.99999/);
});

it("uploads an empty file, a Blob, a long immutable file, and one with many keys", async () => {
  expect(await textOf(await session.upload(""))).toBe("");
  expect(await textOf(await session.upload(new Blob(["blob"])))).toBe("blob");
  const bytes = randomBytes(12_000);
  const fixed = await session.upload(bytes, { keys: [] });
  await expectRefusal(fixed.append("x"), "UNAUTHORIZED");
  const keys = Array.from({ length: 12 }, () => PrivateKey.generateED25519());
  const shared = await session.upload(bytes, { keys });
  expect([await holds(fixed.id, bytes), await holds(shared.id, bytes)]).toEqual([true, true]);
});

it("appends a chunk once though its answer is lost", async () => {
  let appends = 0;
  const proxy = await nodeProxy(network.endpoints.grpc, async ({ method, forward }) => {
    const reply = await forward();
    return method === "appendContent" && ++appends === 2 ? "reset" : reply;
  });
  const bytes = randomBytes(20_000);
  const file = await (await sessionOn(network, { nodes: `${proxy.address}#3` })).upload(bytes);
  expect(await holds(file.id, bytes)).toBe(true);
});

it("tells the file and how far it got, from where a wallet can go on", async () => {
  const wallet = remoteWallet(network, network.accounts[1]);
  const { session: theirs } = await openWith(network, wallet.signer);
  wallet.answer = ({ approve }) =>
    wallet.prompts.length === 3 ? Promise.reject(new Error("User rejected.")) : approve();
  const bytes = randomBytes(20_000);
  const { name, message, completed } = await failureOf(theirs.upload(bytes));
  expect([name, completed]).toMatchObject(["PartialError", { bytes: 10_240, totalBytes: 20_000 }]);
  expect(message).toContain(`(${completed.fileId}) stopped after 2 of 4 chunks`);

  const file = await theirs.getLiveFile({ id: completed.fileId });
  await file.append(bytes.subarray(completed.bytes));
  expect(await holds(file.id, bytes)).toBe(true);
  expect((await failureOf(file.getContents())).message).toMatch(/mirror nodes do not serve files/);
});

it("keeps any JSON key as data", async () => {
  const text =
    '{"__proto__":{"polluted":1},"then":"x","session":1,"deleteEntity":2,"toObject":3,"constructor":4,' +
    '"toJSON":5,"link":6,"wallet":{"account":"0.0.2"},"deep":{"id":1,"_x":[null]}}';
  const uploaded = await session.upload(JSON.parse(text));
  for (const json of [uploaded, await session.getLiveJson({ id: uploaded })]) {
    expect(JSON.stringify(json.toObject())).toBe(text);
    expect([json.then, json.__proto__, json.polluted, json.deep.id]).toEqual([
      "x",
      { polluted: 1 },
      undefined,
      1,
    ]);
    expect([json.session === session, json.equals(uploaded)]).toEqual([true, true]);
  }
  await uploaded.updateEntity({ contents: { other: true } });
  expect([uploaded.other, uploaded.then, await textOf(uploaded)]).toEqual([
    true,
    undefined,
    '{"other":true}',
  ]);
  await uploaded.deleteEntity();

  const foreign = await session.upload('{"id":7,"_a":8}');
  const json = await session.getLiveJson({ id: foreign.id });
  expect([json.equals(foreign), json._a, json.toObject().id]).toEqual([true, 8, 7]);
});

it("refuses what JSON would lose, and a file that holds no object", async () => {
  const loop = {};
  loop.loop = loop;
  for (const data of [{ id: 1 }, { _a: 1 }]) await expectBadInput(() => new Json(data), /reserved/);
  for (const value of [1n, NaN, () => 1, new Map(), new Uint8Array(1)])
    await expectBadInput(session.upload({ deep: { value } }), /"value" must be a JSON value/);
  await expectBadInput(session.upload(loop), /cannot be written as JSON/);
  await expectBadInput(session.upload([1]), /What is uploaded/);
  await expectBadInput(session.getLiveJson({ id: await session.upload("{") }), /does not hold JSON/);
  await expectBadInput(session.getLiveJson({ id: await session.upload("[]") }), /not an object/);
});
