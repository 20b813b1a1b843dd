import { isPublic, type NodeAddress } from "../config/network-settings.js";
import type { MirrorClient } from "../mirror/mirror-client.js";
import { currentNodes } from "./current-nodes.js";
import { type HederaNetwork, mirrorOf } from "./hedera-network.js";
import { AccountKeys } from "./keys/account-keys.js";
import { OwnWrites } from "./own-writes.js";
import { NodePool } from "./transport/node-pool.js";
import { isUnknownToNode } from "./transport/node-requests.js";

/** How long a stock mirror goes on serving what it had: accounts and contract storage for 2 s, a token for 5 s. */
const MIRROR_CACHE_MS = { state: 2000, token: 5000 };

export type MirrorCache = keyof typeof MIRROR_CACHE_MS;

/** The kinds of thing that a session may pay for unasked. */
export type FallBackKind = "query" | "repeated payment" | "gas" | "throttled";

/** A transaction that is about to be handed to a node or a wallet. */
export interface SendNotice {
  transactionId: string;
  /** The gRPC method, which names the kind of transaction: `createContract`, `contractCallMethod` and so on. */
  method: string;
  /** For how many seconds from the start in its id it can still reach consensus. */
  validDuration: number;
}

/** The state that a session, and those made from it by `as`, share on one network. */
export class Connection {
  readonly nodes: NodePool;
  readonly mirror: MirrorClient | undefined;
  readonly writes: OwnWrites | undefined;
  /** EVM addresses by entity id. An entity's address never changes. */
  readonly addresses = new Map<string, Promise<string>>();
  /** When a node last said that an id is a contract's, on the monotonic clock. */
  readonly contractsSeenAt = new Map<string, number>();
  readonly accountKeys = new AccountKeys();
  /** Accounts that were given `receiverSignatureRequired` over this connection, which the mirror may not show yet. */
  readonly signingReceivers = new Set<string>();
  readonly #questions = new Map<string, Promise<unknown>>();
  /**
   * Each kind is shown once even where logging was never turned on, so that a long outage does not flood the
   * terminal.
   */
  readonly noticedFallBacks = new Set<FallBackKind>();
  /** Whether the mirror has turned out not to be Tendril's own, so that it is not asked for another trace. */
  lacksTraceRoute = false;
  /** Until when, on the monotonic clock, the mirror is not asked for the details of a write that has succeeded. */
  skipsDetailsUntil = 0;
  /** How many milliseconds the network's time was found to be ahead of this computer's. */
  clockOffsetMs = 0;
  /** The search for `clockOffsetMs`, while one is under way. */
  clockSearch: Promise<void> | undefined;
  /** What the last record without children cost, in tinybars. Offering the same again saves asking for the price. */
  recordPrice: bigint | undefined;
  /**
   * Runs before each transaction leaves, and again if it is given a new id, so that the id can be put on disk first.
   * If it throws, the transaction is not sent.
   */
  beforeSend: ((notice: SendNotice) => Promise<void> | void) | undefined;

  constructor(readonly network: HederaNetwork) {
    this.mirror = mirrorOf(network);
    const mirror = isPublic(network.name) ? this.mirror : undefined;
    this.nodes = new NodePool(network, mirror && (() => this.#listNodes(mirror)));
    const isUndone = async (transactionId: string): Promise<boolean> =>
      this.isDevelopment && isUnknownToNode(this.nodes, transactionId);
    this.writes = this.mirror && new OwnWrites(this.mirror, isUndone, network.transport.isMirrorInstant);
  }

  /** Whether the network runs on the developer's own machine. */
  get isDevelopment(): boolean {
    return ["embedded", "localnet"].includes(this.network.name);
  }

  /**
   * Waits until the mirror shows this session's writes, and gives it. It gives nothing where there is no mirror, or
   * it stays behind.
   */
  async currentMirror(cache: MirrorCache = "state"): Promise<MirrorClient | undefined> {
    const cacheMs = this.network.mirrorCaches ? MIRROR_CACHE_MS[cache] : 0;
    return (await this.writes?.mirrored(cacheMs)) ? this.mirror : undefined;
  }

  /** Lets callers that ask the same question at the same time, such as concurrent writes, share one request. */
  askOnce<Answer>(question: string, ask: () => Promise<Answer>): Promise<Answer> {
    if (!this.#questions.has(question))
      this.#questions.set(
        question,
        ask().finally(() => this.#questions.delete(question)),
      );
    return this.#questions.get(question) as Promise<Answer>;
  }

  async #listNodes(mirror: MirrorClient): Promise<NodeAddress[]> {
    const nodes = await currentNodes(this.network, mirror);
    if (nodes.length > 0) Object.assign(this.network, { nodes });
    return nodes;
  }
}
