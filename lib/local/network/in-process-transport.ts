import { yieldToEventLoop } from "#platform/local/platform/timers";
import type { ConsensusNodeApi } from "../consensus/consensus.js";
import type { Mirror } from "../mirror/mirror.js";
import { answerRest } from "../mirror/routes/rest-api.js";
import { utf8 } from "../protocol/bytes.js";
import { MAX_REQUEST_BYTES, METHODS } from "../protocol/methods.js";
import { asRefusal } from "../protocol/status.js";

/**
 * Carries a session's requests to a local network in the same process: the same bytes as on its ports, with no socket.
 * No request can be lost on the way, so it waits for each answer and ignores `timeoutMs`.
 */
export interface InProcessTransport {
  /**
   * Gives a channel to the consensus node at `address`, a `host:port` of `params.network.nodes` or `webNodes`.
   * `connect` and `call` reject for any other address, and once the network has stopped, as a closed port would.
   */
  openChannel(address: string): {
    connect(timeoutMs: number): Promise<void>;
    call(path: string, request: Uint8Array, timeoutMs: number): Promise<Uint8Array>;
    close(): void;
  };
  /**
   * Sends a GET of the absolute `url` to the mirror node, or a POST where there is a body. Rejects with
   * `signal.reason` if aborted, for a URL outside `params.network.mirrorUrl`, and once the network has stopped.
   */
  requestMirror(request: {
    url: string;
    json?: string;
    /** A body to post in place of `json`, as a fee estimate takes it. */
    protobuf?: Uint8Array;
    timeoutMs: number;
    signal?: AbortSignal;
  }): Promise<{ status: number; text: string }>;
  /** True where the mirror node shows each transaction before its receipt is out, with no lag and no block time. */
  readonly isMirrorInstant: boolean;
}

interface TransportTargets {
  /** The consensus nodes, by `host:port`. */
  nodes: ReadonlyMap<string, ConsensusNodeApi>;
  mirror: Mirror;
  mirrorUrl: string;
  isMirrorInstant: boolean;
  isStopped(): boolean;
}

/**
 * Each request first yields to the event loop, as one on a socket does. A loop of calls would otherwise starve
 * every timer.
 */
export function inProcessTransport(targets: TransportTargets): InProcessTransport {
  const { nodes, mirror } = targets;
  const mirrorOrigin = new URL(targets.mirrorUrl).origin;

  function ensureRunning(): void {
    if (targets.isStopped()) throw new Error("the local network has been stopped");
  }

  function nodeAt(address: string): ConsensusNodeApi {
    ensureRunning();
    const node = nodes.get(address);
    if (!node) throw new Error(`the local network has no node at ${address}`);
    return node;
  }

  return Object.freeze<InProcessTransport>({
    isMirrorInstant: targets.isMirrorInstant,

    openChannel: (address) => ({
      connect: () => Promise.resolve().then(() => void nodeAt(address)),
      async call(path, request) {
        await yieldToEventLoop();
        const node = nodeAt(address);
        const kind = METHODS.get(path);
        if (!kind) throw new Error(`UNIMPLEMENTED: ${path}`);
        if (request.length > MAX_REQUEST_BYTES) throw new Error("RESOURCE_EXHAUSTED");
        // The node gets a copy, since the ledger keeps parts of the request and the caller may reuse its buffer.
        return node[kind](new Uint8Array(request)).catch((error: unknown) => {
          throw new Error(asRefusal(error).status);
        });
      },
      close() {},
    }),

    async requestMirror({ url, json, protobuf, signal }) {
      await yieldToEventLoop();
      signal?.throwIfAborted();
      ensureRunning();
      const { origin, href } = new URL(url);
      if (origin !== mirrorOrigin) throw new Error(`the local network has no mirror node at ${origin}`);
      const body = protobuf ?? utf8(json ?? "");
      const { status, json: text } = await answerRest(mirror, {
        method: (json ?? protobuf) === undefined ? "GET" : "POST",
        url: href,
        contentType: protobuf ? "application/protobuf" : "application/json",
        body: () => Promise.resolve(body.length > MAX_REQUEST_BYTES ? undefined : body),
      });
      signal?.throwIfAborted();
      return { status, text };
    },
  });
}
