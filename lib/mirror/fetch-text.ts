import type { MirrorRequest, TextResponse } from "../core/transport.js";

/** Sends one request to a mirror over HTTP. */
export async function fetchText({ url, json, timeoutMs, signal }: MirrorRequest): Promise<TextResponse> {
  // AbortSignal.any is avoided: Node 20 would keep a little memory for each request as long as a watcher's signal
  // lives.
  const attempt = new AbortController();
  const abort = (): void =>
    attempt.abort(signal?.reason ?? new DOMException("It timed out.", "TimeoutError"));
  const timer = setTimeout(abort, timeoutMs);
  signal?.addEventListener("abort", abort);
  try {
    const response = await fetch(url, {
      // The mirror lets a browser keep answers for minutes, which would hide a session's own writes.
      cache: "no-store",
      signal: attempt.signal,
      ...(json && { method: "POST", headers: { "content-type": "application/json" }, body: json }),
    });
    return {
      status: response.status,
      text: await response.text(),
      retryAfter: response.headers.get("retry-after"),
    };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
