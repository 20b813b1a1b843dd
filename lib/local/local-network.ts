import { ConfigurationError } from "../core/errors.js";
import { deriveIdentities, type DevelopmentAccount } from "./development-accounts.js";
import { LOCAL_CHAIN } from "./ledger/chain.js";
import { createLedger, reopenLedger } from "./ledger/genesis.js";
import { Mirror } from "./mirror/mirror.js";
import { Consensus } from "./consensus/consensus.js";
import { type LocalNetworkOptions, resolveOptions, type Settings } from "./options.js";
import { originCheck } from "./server/origins.js";
import type { Snapshot } from "./state/snapshot.js";
import { StateFile } from "./server/state-file.js";
import { Timeline } from "./state/timeline.js";
import { type InProcessTransport, inProcessTransport } from "./in-process-transport.js";
import { mirrorOverGrpc, nodeOverGrpc } from "./server/grpc.js";
import { http } from "./server/http.js";
import { type Listeners, openPorts } from "./server/ports.js";
import { MILLISECOND, systemClock } from "./protocol/time.js";

/** What `ApiSession.default` needs to use a local network as its first development account. */
export interface LocalNetworkParams {
  network: { name: "localnet"; nodes: string; webNodes: string; mirrorUrl: string };
  wallet: { sdk: { operatorId: string; operatorKey: string } };
}

/** `host:port`, but for `mirrorRest`, which is an origin. `grpc` and `grpcWeb` are those of node 0.0.3. */
export interface LocalNetworkEndpoints {
  grpc: string;
  grpcWeb: string;
  mirrorGrpc: string;
  mirrorRest: string;
}

/**
 * A Hedera-compatible network inside this process, for development and tests.
 *
 * @example
 * const network = await LocalNetwork.start();
 * const { session } = await ApiSession.default(network.params);
 * await network.stop();
 */
export class LocalNetwork {
  /** Plain JSON, good in a browser too. */
  readonly params: LocalNetworkParams;
  /** Where it listens. */
  readonly endpoints: LocalNetworkEndpoints;
  /** Reaches its nodes and its mirror node from this process, with no socket. */
  readonly transport: InProcessTransport;
  /** Ten accounts from 0.0.1001 with a million HBAR each, ED25519 and ECDSA in turn. */
  readonly accounts: readonly DevelopmentAccount[];
  /** The privileged account 0.0.2. */
  readonly admin: DevelopmentAccount;

  readonly #listeners: Listeners;
  readonly #file: StateFile | undefined;
  readonly #timeline: Timeline;
  readonly #consensus: Consensus;
  /** The transactions that wait for consensus. */
  readonly #waiting = new Map<ReturnType<typeof setTimeout>, () => void>();
  #stopping: Promise<void> | undefined;

  /** Starts a network on loopback ports by default. Unless `keepAlive` is set, it does not keep Node running. */
  static async start(options: LocalNetworkOptions = {}): Promise<LocalNetwork> {
    const settings = resolveOptions(options);
    const { file, saved } = settings.state === undefined ? {} : await StateFile.open(settings.state);
    let listeners: Listeners | undefined;
    try {
      const nodes = options.nodes ?? saved?.nodes ?? settings.nodes;
      if (saved && nodes !== saved.nodes) {
        const problem = `must be ${saved.nodes}, as in ${file?.path}, not ${nodes}.`;
        throw new ConfigurationError(`LocalNetwork's nodes ${problem}`, {
          code: "CONFLICTING_OPTIONS",
          argument: "nodes",
          problem,
        });
      }
      listeners = await openPorts({ ...settings, nodes });
      const network = new LocalNetwork(settings, listeners, file, saved);
      await network.#move((timeline, consensus) => timeline.begin(consensus, saved?.transactions ?? []));
      file?.keep(() => ({ ...network.#timeline.capture(), nodes }));
      return network;
    } catch (error) {
      listeners?.close();
      file?.close();
      throw error;
    }
  }

  private constructor(
    { allowOrigins, consensusDelayMs, mirrorLagMs, strict, onTransaction }: Settings,
    listeners: Listeners,
    file: StateFile | undefined,
    saved: Snapshot | undefined,
  ) {
    const { nodes, mirrorGrpc, mirrorRest } = listeners;
    const { admin, developers } = deriveIdentities();
    const clock = systemClock;
    const ports = nodes.map(({ grpc, grpcWeb }) => ({
      host: grpc.host,
      grpcPort: grpc.port,
      grpcWebPort: grpcWeb.port,
    }));
    const ledger = saved
      ? reopenLedger(LOCAL_CHAIN, saved.rows, ports)
      : createLedger({ chain: LOCAL_CHAIN, at: clock(), adminKey: admin.key, developers, nodes: ports });
    const mirror = new Mirror(ledger.chain, clock, BigInt(mirrorLagMs) * MILLISECOND);
    const timeline = new Timeline({ ledger, mirror, onChange: () => file?.markChanged() });
    const consensus = new Consensus({
      ledger,
      clock,
      strict,
      onTransaction,
      afterDelay: consensusDelayMs > 0 ? (callback) => this.#after(consensusDelayMs, callback) : undefined,
      publish: (transaction, changes) => timeline.publish(transaction, changes),
    });

    const isAllowed = originCheck(allowOrigins);
    for (const [id, ports] of nodes.entries()) {
      const node = consensus.node(id);
      ports.grpc.serve(nodeOverGrpc(isAllowed, node));
      ports.grpcWeb.serve(http(isAllowed, async () => (await import("./server/grpc-web.js")).grpcWeb(node)));
    }
    mirrorGrpc.serve(mirrorOverGrpc(isAllowed, mirror));
    mirrorRest.serve(http(isAllowed, async () => (await import("./server/rest.js")).mirrorOverRest(mirror)));

    const nodeList = (protocol: "grpc" | "grpcWeb"): string =>
      nodes.map((node, id) => `${node[protocol].address}#${ledger.nodes.existing(id).account}`).join(",");
    const mirrorUrl = `http://${mirrorRest.address}`;
    const operator = developers[0].account;
    this.#listeners = listeners;
    this.#file = file;
    this.#timeline = timeline;
    this.#consensus = consensus;
    this.transport = inProcessTransport({
      nodes: new Map(
        nodes.flatMap(({ grpc, grpcWeb }, id) =>
          [grpc, grpcWeb].map(({ address }) => [address, consensus.node(id)]),
        ),
      ),
      mirror,
      mirrorUrl,
      isStopped: () => this.#stopping !== undefined,
    });
    this.admin = admin.account;
    this.accounts = developers.map(({ account }) => account);
    this.endpoints = {
      grpc: nodes[0].grpc.address,
      grpcWeb: nodes[0].grpcWeb.address,
      mirrorGrpc: mirrorGrpc.address,
      mirrorRest: mirrorUrl,
    };
    this.params = {
      network: { name: "localnet", nodes: nodeList("grpc"), webNodes: nodeList("grpcWeb"), mirrorUrl },
      wallet: { sdk: { operatorId: operator.id, operatorKey: operator.privateKey } },
    };
  }

  /** `params` as `HEDERAS_*` variables, for a child process or a bundler. */
  get env(): Record<string, string> {
    const { network, wallet } = this.params;
    return {
      HEDERAS_NETWORK: network.name,
      HEDERAS_NODES: network.nodes,
      HEDERAS_WEB_NODES: network.webNodes,
      HEDERAS_MIRROR_URL: network.mirrorUrl,
      HEDERAS_OPERATOR_ID: wallet.sdk.operatorId,
      HEDERAS_OPERATOR_KEY: wallet.sdk.operatorKey,
    };
  }

  /**
   * Notes the ledger, its history and its time, and gives an id for `restore`.
   *
   * @example
   * const clean = await network.snapshot();
   * afterEach(() => network.restore(clean));
   */
  snapshot(): Promise<number> {
    return this.#move((timeline) => timeline.snapshot());
  }

  /** Goes back to a snapshot. Every snapshot stays usable, any number of times. */
  restore(id: number): Promise<void> {
    return this.#move((timeline, consensus) => timeline.restore(consensus, id));
  }

  /** Puts the ledger's time ahead, and runs the schedules that fall due. Clients keep their own clocks. */
  increaseTime(seconds: number | bigint): Promise<void> {
    return this.#move((timeline) => timeline.increaseTime(seconds));
  }

  /**
   * Closes every port and connection. With `state`, transactions that wait for consensus reach it and are saved;
   * without, they are dropped. Safe to repeat.
   */
  stop(): Promise<void> {
    return (this.#stopping ??= this.#stop());
  }

  async #stop(): Promise<void> {
    this.#listeners.close();
    this.#consensus.stop();
    // What has arrived is taken first, and may begin to wait.
    await this.#consensus.between(() => undefined);
    for (const [timer, reachConsensus] of this.#waiting) {
      clearTimeout(timer);
      if (this.#file) reachConsensus();
    }
    await this.#consensus.between(() => this.#file?.close());
  }

  async #move<Result>(
    move: (timeline: Timeline, consensus: Consensus) => Result | Promise<Result>,
  ): Promise<Result> {
    if (this.#stopping) throw new ConfigurationError("This network has been stopped.");
    const result = await this.#consensus.between(() => move(this.#timeline, this.#consensus));
    await this.#consensus.settle();
    return result;
  }

  #after(delayMs: number, callback: () => void): void {
    const timer = setTimeout(() => {
      this.#waiting.delete(timer);
      callback();
    }, delayMs);
    this.#waiting.set(timer.unref(), callback);
  }
}
