import { setTimeout as sleep } from "node:timers/promises";
import { type ServerWritableStream, status as GrpcStatus } from "@grpc/grpc-js";
import type { Mirror } from "../mirror/mirror.js";
import { followTopic } from "../mirror/topic-stream.js";

export const SUBSCRIBE_TOPIC = "/com.hedera.mirror.api.proto.ConsensusService/subscribeTopic";

/** The mirror catches up only when it is read, so a stream has to poll it. */
const POLL_MS = 20;

/** Streams a topic's messages until the query is met, the client leaves or the network stops. */
export async function streamTopic(
  mirror: Mirror,
  call: ServerWritableStream<Uint8Array, Uint8Array>,
): Promise<void> {
  const step = followTopic(call.request);
  while (!call.cancelled && !call.destroyed) {
    // A client that does not read is not sent more.
    const { messages, state } = call.writableNeedDrain
      ? { messages: [], state: "waiting" }
      : await mirror.read(step);
    for (const message of messages) call.write(message);
    if (state === "ended") return void call.end();
    if (state === "no topic")
      return void call.emit("error", { code: GrpcStatus.NOT_FOUND, details: "The topic does not exist" });
    await sleep(state === "behind" ? 0 : POLL_MS, undefined, { ref: false });
  }
}
