import { NO_BYTES } from "./bytes.js";

/** On every port. The largest transaction has an eighth of this. */
export const MAX_REQUEST_BYTES = 1024 * 1024;

/**
 * A request's body, or undefined where it is too large. A client that hangs up midway gives an empty one.
 * Hono's `bodyLimit` fails on a chunked body unless its Node adapter may replace the global `Request`.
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
