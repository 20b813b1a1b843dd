import { MirrorClient } from "../mirror/mirror-client.js";
import { isPublic } from "./config/network-settings.js";
import type { HederaNetwork } from "./hedera-network.js";
import { AccountKeys } from "./keys/account-keys.js";
import { OwnWrites } from "./own-writes.js";
import { isUnknownToNode } from "./submit/await-receipt.js";
import { NodePool } from "./wire/node-pool.js";

/** A public mirror's EVM keeps contract storage for 2 s (its setting `web3.cache.contractState`). */
const PUBLIC_MIRROR_CACHE_MS = 2000;

/** A transaction that is about to be handed to a node or a wallet. */
export interface SendNotice {
  transactionId: string;
  /** The gRPC method, which names the kind of transaction: `createContract`, `contractCallMethod` and so on. */
  method: string;
  /** For how many seconds from the start in its id it can still reach consensus. */
  validDuration: number;
}

/** What all sessions made from one `ApiSession.default` share on one network. */
export class Connection {
  readonly nodes: NodePool;
  readonly mirror: MirrorClient | undefined;
  readonly writes: OwnWrites | undefined;
  /** EVM addresses by entity id. An entity's address never changes. */
  readonly addresses = new Map<string, Promise<string>>();
  readonly accountKeys = new AccountKeys();
  /** By account id, whether it has to sign for what it receives. */
  readonly signsToReceive = new Map<string, boolean>();
  /** How far the network's time was found to be ahead of this computer's. */
  clockOffsetMs = 0;
  /** The search for that, while one is under way. */
  clockSearch: Promise<void> | undefined;
  /** What a record last cost, in tinybars, which saves asking before each one. */
  recordPrice: bigint | undefined;
  /**
   * Runs before each transaction leaves, and again if it is given a new id, so that the id can be put on disk first.
   * If it throws, the transaction is not sent.
   */
  beforeSend: ((notice: SendNotice) => Promise<void> | void) | undefined;

  constructor(readonly network: HederaNetwork) {
    this.nodes = new NodePool(network.nodes, network.timeouts);
    this.mirror = network.mirrorUrl
      ? new MirrorClient(network.mirrorUrl, network.timeouts.attempt)
      : undefined;
    const isUndone = async (transactionId: string): Promise<boolean> =>
      ["embedded", "localnet"].includes(network.name) && isUnknownToNode(this.nodes, transactionId);
    this.writes =
      this.mirror &&
      new OwnWrites(this.mirror, isPublic(network.name) ? PUBLIC_MIRROR_CACHE_MS : 0, isUndone);
  }

  /** The mirror, once it shows this session's writes. Nothing where there is none, or it stays behind. */
  async currentMirror(): Promise<MirrorClient | undefined> {
    return (await this.writes?.mirrored()) ? this.mirror : undefined;
  }
}
