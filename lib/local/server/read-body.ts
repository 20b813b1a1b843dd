import { NO_BYTES } from "../protocol/bytes.js";
import { MAX_REQUEST_BYTES } from "../protocol/methods.js";

/**
 * Reads a request's body, and gives undefined where it is too large. It is empty if the client hangs up midway.
 * Hono's `bodyLimit` is no substitute: it fails on a chunked body unless its Node adapter may replace the global
 * `Request`.
 */
export async function readBody(request: Request): Promise<Uint8Array | undefined> {
  if (Number(request.headers.get("content-length")) > MAX_REQUEST_BYTES) return undefined;
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      size += next.value.length;
      if (size > MAX_REQUEST_BYTES) return undefined;
      chunks.push(next.value);
    }
  } catch {
    return NO_BYTES;
  }
  const body = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    body.set(chunk, offset);
    offset += chunk.length;
  }
  return body;
}
