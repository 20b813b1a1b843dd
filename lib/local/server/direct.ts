import { setImmediate as nextTurn } from "node:timers/promises";
import type { Mirror } from "../mirror/mirror.js";
import { answerRest, type RestAnswer } from "../mirror/rest-api.js";
import type { NodeApi } from "../consensus/consensus.js";
import { utf8 } from "../protocol/bytes.js";
import { MAX_REQUEST_BYTES } from "../protocol/read-body.js";
import { grpcFailure, METHODS } from "./methods.js";

/** Node 0.0.3 and the mirror for a client in this process: the same bytes as on their ports, with no socket. */
interface DirectLine {
  grpc(path: string, request: Uint8Array): Promise<Uint8Array>;
  /** A GET, or a POST where there is JSON to send. */
  rest(url: string, json?: string): Promise<RestAnswer>;
}

/** The line of each `LocalNetwork` whose mirror has no lag, kept here since it is not public API. */
export const DIRECT_LINES = new WeakMap<object, DirectLine>();

/** Each request waits for the event loop, as one on a socket does, or a loop of calls would starve every timer. */
export function directLine(node: NodeApi, mirror: Mirror): DirectLine {
  return {
    async grpc(path, request) {
      await nextTurn();
      const kind = METHODS.get(path);
      if (!kind) throw new Error(`UNIMPLEMENTED: ${path}`);
      if (request.length > MAX_REQUEST_BYTES) throw new Error("RESOURCE_EXHAUSTED");
      // A copy, since the ledger keeps parts of it.
      return node[kind](new Uint8Array(request)).catch((error: unknown) => {
        throw new Error(grpcFailure(error).details);
      });
    },
    async rest(url, json) {
      await nextTurn();
      const body = utf8(json ?? "");
      return answerRest(mirror, {
        method: json === undefined ? "GET" : "POST",
        url: new URL(url).href,
        contentType: "application/json",
        body: () => Promise.resolve(body.length > MAX_REQUEST_BYTES ? undefined : body),
      });
    },
  };
}
