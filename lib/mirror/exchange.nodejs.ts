import { inProcessServers } from "../core/in-process.nodejs.js";
import { fetchText, type TextResponse } from "./fetch-text.js";

/** The embedded network's mirror has each transaction before its receipt is out. */
export const isNeverBehind = (origin: string): boolean => inProcessServers().has(origin);

/** As `fetchText`, but with no socket where the mirror is the embedded network's. */
export async function exchange(
  url: string,
  json: string | undefined,
  timeoutMs: number,
  signal?: AbortSignal,
): Promise<TextResponse> {
  const server = inProcessServers().get(url.split("/", 3).join("/"));
  if (!server) return fetchText(url, json, timeoutMs, signal);
  const { status, json: text } = await server.rest(url, json);
  signal?.throwIfAborted();
  return { status, text };
}
