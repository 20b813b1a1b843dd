import type { Channel } from "../../core/transport.js";
import { isLoopback } from "./loopback.js";

/** Which of a network's two node lists this platform speaks to. */
export const NODE_LIST: "nodes" | "webNodes" = "webNodes";

const FRAME_HEADER = 5;
const TRAILER_FLAG = 0x80;

function frame(message: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(FRAME_HEADER + message.length);
  new DataView(bytes.buffer).setUint32(1, message.length);
  bytes.set(message, FRAME_HEADER);
  return bytes;
}

async function readAnswer(response: Response): Promise<Uint8Array> {
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const body = await response.arrayBuffer();
  const view = new DataView(body);
  let status = response.headers.get("grpc-status") ?? "0";
  let message: Uint8Array | undefined;
  for (let at = 0; at < body.byteLength;) {
    const room = body.byteLength - at - FRAME_HEADER;
    if (room < 0 || view.getUint32(at + 1) > room)
      throw new Error("the answer is cut short, or not gRPC-web");
    const payload = new Uint8Array(body, at + FRAME_HEADER, view.getUint32(at + 1));
    if (view.getUint8(at) & TRAILER_FLAG) {
      status = /grpc-status:\s*(\d+)/i.exec(new TextDecoder().decode(payload))?.[1] ?? status;
    } else message = payload;
    at += FRAME_HEADER + payload.length;
  }
  if (status !== "0" || !message) throw new Error(`gRPC status ${status}, and no answer`);
  return message;
}

export function openChannel(address: string): Channel {
  const isPlain = isLoopback(address) || /\.cluster\.local:\d+$/.test(address);
  const origin = address.includes("://") ? address : `${isPlain ? "http" : "https"}://${address}`;
  const post = (path: string, body: BodyInit, timeoutMs: number): Promise<Response> =>
    fetch(origin + path, {
      method: "POST",
      headers: { "content-type": "application/grpc-web+proto", "x-grpc-web": "1" },
      body,
      signal: AbortSignal.timeout(timeoutMs),
    });

  // A failed fetch does not say whether the request left, so an empty one goes first, as the SDK's does.
  let greeting: Promise<unknown> | undefined;
  const close = (): void => (greeting = undefined);
  const closeAndRethrow = (error: unknown): never => {
    close();
    throw error;
  };
  return {
    close,
    async connect(timeoutMs) {
      await (greeting ??= post("/", new Uint8Array(), timeoutMs)).catch(closeAndRethrow);
    },
    call: (path, request, timeoutMs) =>
      post(path, frame(request), timeoutMs).then(readAnswer).catch(closeAndRethrow),
  };
}
