import type { NodeAddress, Timeouts } from "../../config/network-settings.js";
import { ArgumentError, NetworkError } from "../../core/errors.js";
import { unlessAborted } from "../../core/signals.js";
import { sleep } from "../../core/sleep.js";
import { messageOf } from "../../core/text/describe-value.js";
import type { Channel, Transport } from "../../core/transport.js";
import { isNodeTrouble } from "../../sdk/status.js";

export interface NodeRequest<Answer extends { status: string }> {
  path: string;
  /** Makes the bytes for one node. Signing happens here, so that only the nodes that are tried cost a signature. */
  encode(nodeId: string): Uint8Array;
  decode(response: Uint8Array): Answer;
  /** The nodes that may be asked. By default any may be. */
  nodeIds?: readonly string[];
  /** Called when a request may have reached a node without its answer coming back. */
  onUnanswered?(): void;
  /** Tries each node only once, for a caller that does its own waiting and repeating. */
  singleRound?: boolean;
  /** How long each node has, where that is not `timeouts.attempt`. */
  attemptMs?: number;
  /** After how long no further node is tried, where that is not `timeouts.total`. */
  totalMs?: number;
  signal?: AbortSignal;
}

interface PoolSettings {
  nodes: readonly NodeAddress[];
  timeouts: Timeouts;
  transport: Transport;
}

/** A node's answer that is about the node itself, such as `BUSY`, so that another node may do better. */
class NodeTrouble extends Error {
  constructor(readonly status: string) {
    super(status);
  }
}

const hasStatus = (error: Error, status: string): boolean =>
  error instanceof NodeTrouble && error.status === status;

interface PooledNode extends NodeAddress {
  channel: Channel;
}

/** The pauses between rounds over the nodes. Only a busy network is given all of them. */
const PAUSES_MS = [50, 150, 400, 800, 1600, 3000];
const PAUSES_UNLESS_BUSY = 3;
const CONNECT_TIMEOUT_MS = 4000;
/** The list of nodes is fetched before the first request, then hourly, and sooner where a node seems to have left. */
const LIST_LIFETIME_MS = 3_600_000;

/** A network's consensus nodes. One is used until it fails, which keeps its connection warm. */
export class NodePool {
  #nodes: PooledNode[] = [];
  /** Requests may still be under way to nodes that have left the list, so they are closed with the rest. */
  readonly #channels = new Map<string, Channel>();
  readonly #timeouts: Timeouts;
  readonly #transport: Transport;
  readonly #list: (() => Promise<NodeAddress[]>) | undefined;
  #listing: Promise<void> | undefined;
  #listedAt = -Infinity;

  /** `list` gives the network's present nodes, or none where it cannot tell. */
  constructor({ nodes, timeouts, transport }: PoolSettings, list?: () => Promise<NodeAddress[]>) {
    this.#transport = transport;
    this.#timeouts = timeouts;
    this.#list = list;
    this.#adopt(nodes);
  }

  /** The node that the next request goes to. */
  get preferredId(): string {
    return this.#nodes[0]!.accountId;
  }

  /** Asks one node after another, until an answer is about the request and not about the node, as `BUSY` is. */
  async ask<Answer extends { status: string }>(request: NodeRequest<Answer>): Promise<Answer> {
    const listing = this.#refresh(performance.now() - LIST_LIFETIME_MS);
    if (this.#list && this.#listedAt === -Infinity) await unlessAborted(listing, request.signal);
    const askedAt = performance.now();
    const deadline = askedAt + (request.totalMs ?? this.#timeouts.total);
    const failures = new Map<PooledNode, Error>();
    for (let round = 0; performance.now() < deadline; round++) {
      for (const node of this.#candidates(request.nodeIds)) {
        if (performance.now() >= deadline) break;
        const answer = await this.#attempt(node, request);
        if (!(answer instanceof Error)) return answer;
        failures.set(node, answer);
        this.#demote(node);
        if (hasStatus(answer, "INVALID_NODE_ACCOUNT")) void this.#refresh(askedAt);
      }
      const isBusy = [...failures.values()].some((failure) => hasStatus(failure, "BUSY"));
      if (request.singleRound || round >= (isBusy ? PAUSES_MS.length : PAUSES_UNLESS_BUSY)) break;
      await sleep(Math.min(PAUSES_MS[round]!, Math.max(deadline - performance.now(), 0)), request.signal);
      if (this.#list && !isBusy) await unlessAborted(this.#refresh(askedAt), request.signal);
    }
    const lines = [...failures].map(
      ([node, error]) => `\n  ${node.accountId} at ${node.address}: ${messageOf(error)}`,
    );
    throw new NetworkError(`No node took the request.${lines.join("")}`, {
      cause: [...failures.values()].at(-1),
      code: "UNREACHABLE",
    });
  }

  /** Stops preferring a node that took a transaction and then seems to have lost it. */
  passOver(nodeId: string): void {
    const node = this.#nodes.find(({ accountId }) => accountId === nodeId);
    if (node) this.#demote(node);
  }

  close(): void {
    for (const channel of this.#channels.values()) channel.close();
  }

  /** Fetches the list again, unless that has been done since `since`. */
  #refresh(since: number): Promise<void> {
    if (this.#list && !this.#listing && this.#listedAt < since) {
      this.#listing = this.#list().then((addresses) => {
        if (addresses.length > 0) this.#adopt(addresses);
        [this.#listing, this.#listedAt] = [undefined, performance.now()];
      });
    }
    return this.#listing ?? Promise.resolve();
  }

  /** Takes over a new list. Nodes that stay in it keep their order, so the one in use stays in use. */
  #adopt(addresses: readonly NodeAddress[]): void {
    const isSame = (a: NodeAddress) => (b: NodeAddress) =>
      a.address === b.address && a.accountId === b.accountId;
    const staying = this.#nodes.filter((node) => addresses.some(isSame(node)));
    const joining = addresses.filter((node) => !staying.some(isSame(node)));
    // Starting at a random node spreads all clients over the network.
    const first = Math.floor(Math.random() * joining.length);
    const pooled = [...joining.slice(first), ...joining.slice(0, first)].map((node) => {
      if (!this.#channels.has(node.address))
        this.#channels.set(node.address, this.#transport.openChannel(node.address));
      return { ...node, channel: this.#channels.get(node.address)! };
    });
    this.#nodes = [...staying, ...pooled];
  }

  #demote(node: PooledNode): void {
    if (this.#nodes.includes(node)) this.#nodes = [...this.#nodes.filter((other) => other !== node), node];
  }

  #candidates(nodeIds: readonly string[] | undefined): PooledNode[] {
    const candidates = this.#nodes.filter(({ accountId }) => nodeIds?.includes(accountId) ?? true);
    if (candidates.length > 0) return candidates;
    const known = [...new Set(this.#nodes.map(({ accountId }) => accountId))].sort();
    throw new ArgumentError(
      `The request is for the node ${nodeIds?.join(", ")}, but the network has ${known.join(", ")}.`,
      { code: "INVALID_VALUE", argument: "nodeAccountIds", choices: known },
    );
  }

  async #attempt<Answer extends { status: string }>(
    node: PooledNode,
    request: NodeRequest<Answer>,
  ): Promise<Answer | Error> {
    const { path, signal, attemptMs = this.#timeouts.attempt } = request;
    try {
      await unlessAborted(node.channel.connect(Math.min(CONNECT_TIMEOUT_MS, attemptMs)), signal);
    } catch (error) {
      signal?.throwIfAborted();
      return error as Error;
    }
    const bytes = request.encode(node.accountId);
    try {
      const answer = request.decode(await unlessAborted(node.channel.call(path, bytes, attemptMs), signal));
      if (answer.status === "UNKNOWN") request.onUnanswered?.();
      return isNodeTrouble(answer.status) ? new NodeTrouble(answer.status) : answer;
    } catch (error) {
      request.onUnanswered?.();
      signal?.throwIfAborted();
      return error as Error;
    }
  }
}
