// The mirror node's gRPC methods, which all stream their answer, whether over gRPC or gRPC-web.
import { setTimeout as sleep } from "node:timers/promises";
import { status as GrpcStatus } from "@grpc/grpc-js";
import { getNodes } from "../mirror/address-book.js";
import type { Mirror } from "../mirror/mirror.js";
import { followTopic } from "../mirror/topic-stream.js";
import type { GrpcFailure } from "./grpc-failure.js";

/** The mirror catches up only when it is read, so a stream has to poll it. */
const POLL_MS = 20;

export interface StreamingCall {
  request: Uint8Array;
  write(message: Uint8Array): void;
  /** False once the client has left or the network has stopped. */
  isOpen(): boolean;
  /** Whether the client has yet to read what was written. */
  isFull(): boolean;
}

/** Writes a call's messages, and gives its failure if it has one. A bad request rejects with a `Refusal`. */
export type MirrorStream = (mirror: Mirror, call: StreamingCall) => Promise<GrpcFailure | void>;

async function streamNodes(mirror: Mirror, call: StreamingCall): Promise<void> {
  for (const message of await getNodes(mirror, call.request)) call.write(message);
}

/** Streams a topic's messages until the query is met or the call is closed. */
async function streamTopic(mirror: Mirror, call: StreamingCall): Promise<GrpcFailure | void> {
  const step = followTopic(call.request);
  while (call.isOpen()) {
    // A client that does not read is not sent more.
    const { messages, state } = call.isFull() ? { messages: [], state: "waiting" } : await mirror.read(step);
    for (const message of messages) call.write(message);
    if (state === "ended") return;
    if (state === "no topic") return { code: GrpcStatus.NOT_FOUND, details: "The topic does not exist" };
    await sleep(state === "behind" ? 0 : POLL_MS, undefined, { ref: false });
  }
}

/** What the path of each of the mirror's methods starts with. */
export const MIRROR_PACKAGE = "/com.hedera.mirror.api.proto.";

export const MIRROR_STREAMS: ReadonlyMap<string, MirrorStream> = new Map([
  [`${MIRROR_PACKAGE}ConsensusService/subscribeTopic`, streamTopic],
  [`${MIRROR_PACKAGE}NetworkService/getNodes`, streamNodes],
]);
