import { credentials, Client as GrpcClient, status as GrpcStatus } from "@grpc/grpc-js";
import {
  TopicCreateTransaction,
  TopicDeleteTransaction,
  TopicMessageQuery,
  TopicMessageSubmitTransaction,
} from "@hashgraph/sdk";
import { com } from "#proto";
import { Topic } from "hedera-tendril";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { nextRunningHash } from "../../lib/local/services/topic/running-hash.js";
import { sessionOn, startNetwork } from "../support/network.js";
import { expectShapes, hasSpec } from "./mirror-schema.js";
import { keyOf, useBench } from "./support.js";

const { ConsensusTopicQuery, ConsensusTopicResponse } = com.hedera.mirror.api.proto;
const bench = useBench();
const records = [];
let topicId;

const submission = (message, options = {}) =>
  new TopicMessageSubmitTransaction({ topicId, message, ...options });

beforeAll(async () => {
  const adminKey = keyOf(bench.network.accounts[0]).publicKey;
  topicId = (await bench.record(new TopicCreateTransaction({ adminKey, topicMemo: "news" }))).receipt.topicId;
  for (const text of ["one", "two", "three", "four", "five"])
    records.push(await bench.record(submission(text)));
});

const chain = (messages) =>
  messages.reduce(
    (hash, { text, ...fields }, at) =>
      nextRunningHash(hash, {
        payer: 1001,
        sequenceNumber: BigInt(at + 1),
        message: Buffer.from(text),
        ...fields,
      }),
    new Uint8Array(48),
  );

it("hashes what Java's ObjectOutputStream writes", () => {
  const fields = { topic: 1011, consensusAt: 1_700_000_000_123_456_789n };
  // Computed on a JVM, from the fields of a version 3 running hash.
  expect(Buffer.from(chain(["one", "two"].map((text) => ({ text, ...fields })))).toString("hex")).toBe(
    "e32b2fd3144a490a571060288426d8f285fcdcf60f693c1a79193754019b145ec605209a2b478f82800721654e8a8c41",
  );
});

it("puts each message's running hash in its receipt", () => {
  const messages = ["one", "two"].map((text, at) => {
    const { seconds, nanos } = records[at].consensusTimestamp;
    return {
      text,
      topic: topicId.num.toNumber(),
      consensusAt: BigInt(`${seconds}`) * 10n ** 9n + BigInt(`${nanos}`),
    };
  });
  expect(new Uint8Array(records[1].receipt.topicRunningHash)).toEqual(chain(messages));
});

it("refuses a chunk of more than 1,024 bytes", async () => {
  expect(await bench.status(submission("x".repeat(1025), { chunkSize: 2000 }))).toBe(
    "MESSAGE_SIZE_TOO_LARGE",
  );
});

it("mirrors a message from a schedule or a batch, and none from a batch that failed", async () => {
  const session = await sessionOn(bench.network);
  const topic = await session.create(new Topic());
  const to = (message, id = topic.id) => submission(message, { topicId: id });
  await (await session.schedule(to("scheduled"))).waitForExecution();
  await session.batch([to("batched")]);
  await expect(session.batch([to("undone"), to("lost", "0.0.9999")])).rejects.toThrow(/INVALID_TOPIC_ID/);
  await topic.submitMessage("last");
  expect(await topic.getMessages()).toMatchObject([
    { text: "scheduled", sequenceNumber: 1n },
    { text: "batched", sequenceNumber: 2n },
    { text: "last", sequenceNumber: 3n },
  ]);
});

describe("the mirror's routes", () => {
  const numbers = async (query) => {
    const found = [];
    for (let path = `topics/${topicId}/messages?${query}`; path;) {
      const { json } = await bench.mirror(path);
      found.push(...json.messages.map((message) => Number(message.sequence_number)));
      path = json.links.next?.replace("/api/v1/", "");
    }
    return found;
  };

  it("filters and pages by sequence number and by time", async () => {
    expect(await numbers("limit=2")).toEqual([1, 2, 3, 4, 5]);
    expect(await numbers("limit=1&order=desc&sequencenumber=gt:1&sequencenumber=lte:4")).toEqual([4, 3, 2]);
    expect(await numbers("sequenceNumber=3")).toEqual([3]);
    expect(await numbers(`timestamp=gt:${records[2].consensusTimestamp}`)).toEqual([4, 5]);
  });

  it("finds one message, and a deleted topic", async () => {
    const { json } = await bench.mirror(`topics/${topicId}/messages/2`);
    expect(json).toMatchObject({ message: btoa("two"), payer_account_id: "0.0.1001" });
    expect((await bench.mirror(`topics/messages/${json.consensus_timestamp}`)).json).toEqual(json);
    expect((await bench.mirror(`topics/${topicId}/messages?encoding=utf8`)).json.messages[0].message).toBe(
      "one",
    );
    for (const path of [`${topicId}/messages/0`, `${topicId}/messages/6`, "0.0.9999", "messages/1.1"])
      expect((await bench.mirror(`topics/${path}`)).status).toBe(404);
    expect((await bench.mirror("topics/news")).status).toBe(400);

    const adminKey = keyOf(bench.network.accounts[0]).publicKey;
    const gone = (await bench.record(new TopicCreateTransaction({ adminKey }))).receipt.topicId;
    await bench.status(new TopicDeleteTransaction({ topicId: gone }));
    expect((await bench.mirror(`topics/${gone}`)).json.deleted).toBe(true);
  });

  it.skipIf(!hasSpec)("answers in the shapes of the OpenAPI document", async () => {
    const session = await sessionOn(bench.network);
    const full = await session.create(
      new Topic({
        keys: { admin: true, submit: true, feeSchedule: true },
        feeExemptKeys: [true],
        customFees: [{ fixed: { amount: 1 }, collector: "0.0.1002" }],
      }),
    );
    await expectShapes(bench, [
      ["Topic", `topics/${full}`],
      ["TopicMessagesResponse", `topics/${topicId}/messages?limit=2`],
      ["TopicMessage", `topics/${topicId}/messages/1`],
      ["TopicMessage", `topics/messages/${records[0].consensusTimestamp}`],
      ["Error", `topics/${topicId}/messages/99`],
    ]);
  });
});

describe("the gRPC stream", () => {
  function subscribe(network, topicNum, query = {}) {
    const client = new GrpcClient(network.endpoints.mirrorGrpc, credentials.createInsecure());
    onTestFinished(() => client.close());
    const texts = [];
    const stream = client.makeServerStreamRequest(
      "/com.hedera.mirror.api.proto.ConsensusService/subscribeTopic",
      (request) => Buffer.from(ConsensusTopicQuery.encode(request).finish()),
      (bytes) => ConsensusTopicResponse.decode(bytes),
      { topicID: { topicNum }, ...query },
    );
    stream.on("data", ({ message }) => texts.push(Buffer.from(message).toString())).on("error", () => {});
    const closed = new Promise((resolve) => stream.on("end", resolve).on("error", resolve));
    return { texts, ended: closed.then((error) => error?.code ?? texts) };
  }
  const timeOf = ({ consensusTimestamp: { seconds, nanos } }) => ({ seconds, nanos: nanos.toNumber() });

  it("keeps to a start, an end and a limit", async () => {
    const ask = (query, number = topicId.num) => subscribe(bench.network, number, query).ended;
    const consensusStartTime = timeOf(records[1]);
    expect(await ask({ consensusStartTime, limit: 3 })).toEqual(["two", "three", "four"]);
    expect(await ask({ consensusStartTime, consensusEndTime: timeOf(records[3]) })).toEqual(["two", "three"]);
    expect(await ask({ consensusStartTime, consensusEndTime: timeOf(records[0]) })).toBe(
      GrpcStatus.INVALID_ARGUMENT,
    );
    expect(await ask({}, 9999)).toBe(GrpcStatus.NOT_FOUND);
  });

  it("serves the SDK, which joins chunks", async () => {
    const id = (await bench.record(new TopicCreateTransaction())).receipt.topicId;
    const texts = [];
    bench.client.setMirrorNetwork([bench.network.endpoints.mirrorGrpc]);
    const handle = new TopicMessageQuery({ topicId: id, startTime: new Date(0) }).subscribe(
      bench.client,
      null,
      ({ contents }) => texts.push(Buffer.from(contents).toString()),
    );
    onTestFinished(() => handle.unsubscribe());
    await bench.status(submission("ab".repeat(1500), { topicId: id }));
    await vi.waitFor(() => expect(texts).toEqual(["ab".repeat(1500)]), 10_000);
  });

  it("follows a lagging mirror and a restore, and ends when the network stops", async () => {
    const network = await startNetwork({ mirrorLagMs: 100 });
    const topic = await (await sessionOn(network)).create(new Topic());
    await topic.getMessages();
    const { texts, ended } = subscribe(network, topic.id.num, { consensusStartTime: { seconds: 0 } });
    const snapshot = await network.snapshot();
    await topic.submitMessage("undone");
    await vi.waitFor(() => expect(texts).toEqual(["undone"]), 10_000);
    await network.restore(snapshot);
    await topic.submitMessage("kept");
    await vi.waitFor(() => expect(texts).toEqual(["undone", "kept"]), 10_000);
    await network.stop();
    expect(await ended).not.toBe(GrpcStatus.OK);
  });
});
