import { Client, credentials, type ServiceError } from "@grpc/grpc-js";
import { com } from "#proto";
import { describe } from "vitest";
import { bytes, createTopic, type Message, seconds } from "./bodies.js";
import { grpc, useNetwork } from "./rules.js";

const { check, given, run, network } = useNetwork();
const { AddressBookQuery, ConsensusTopicQuery } = com.hedera.mirror.api.proto;

const topic = given(async () => {
  const { topicID } = await run(createTopic());
  await run({ consensusSubmitMessage: { topicID, message: bytes(1) } });
  return topicID;
});

/** Reads one of the mirror's gRPC streams to its end. */
async function stream(method: string, request: Uint8Array) {
  const client = new Client(network().endpoints.mirrorGrpc, credentials.createInsecure());
  try {
    const path = `/com.hedera.mirror.api.proto.${method}`;
    await client.makeServerStreamRequest(path, Buffer.from, (message) => message, request).toArray();
    return grpc("OK");
  } catch (error) {
    return grpc((error as ServiceError).details);
  } finally {
    client.close();
  }
}

describe("the address book", () => {
  const getNodes = (fields?: Message) =>
    stream(
      "NetworkService/getNodes",
      AddressBookQuery.encode({ fileId: { fileNum: 102 }, ...fields }).finish(),
    );

  check([
    ["it is asked for by its file", grpc("INVALID_FILE_ID"), getNodes, { fileId: { fileNum: 103 } }],
    ["a limit is not negative", grpc("INVALID_QUERY_RANGE"), getNodes, { limit: -1 }, { limit: 0 }],
  ]);
});

describe("a topic's messages", () => {
  const subscribe = (fields?: Message) => {
    const request = { topicID: topic, consensusStartTime: seconds(1), limit: 1, ...fields };
    return stream("ConsensusService/subscribeTopic", ConsensusTopicQuery.encode(request).finish());
  };

  check([
    ["the request names a topic", grpc("INVALID_TOPIC_ID"), subscribe, { topicID: undefined }],
    [
      "the end is after the start",
      grpc("INVALID_QUERY_RANGE"),
      subscribe,
      { consensusEndTime: seconds(1) },
      { consensusEndTime: seconds(2) },
    ],
  ]);
});
