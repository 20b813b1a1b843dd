import { deriveIdentities, type DevelopmentAccount } from "./development-accounts.js";
import { createLedger } from "./ledger/genesis.js";
import { FIRST_NODE_ACCOUNT } from "./ledger/system-entities.js";
import { Mirror } from "./mirror/mirror.js";
import { restApi } from "./mirror/rest-api.js";
import { Consensus } from "./node/consensus.js";
import { type LocalNetworkOptions, resolveOptions, type Settings } from "./options.js";
import { grpcWeb } from "./transport/grpc-web.js";
import { mirrorOverGrpc, nodeOverGrpc } from "./transport/grpc.js";
import { http } from "./transport/http.js";
import { type Listeners, openPorts } from "./transport/ports.js";
import { MILLISECOND, systemClock } from "./wire/time.js";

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
  readonly endpoints: LocalNetworkEndpoints;
  /** Ten accounts from 0.0.1001 with a million HBAR each, ED25519 and ECDSA in turn. */
  readonly accounts: readonly DevelopmentAccount[];
  /** The privileged account 0.0.2. */
  readonly admin: DevelopmentAccount;

  readonly #listeners: Listeners;
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  /** Starts a network on loopback ports by default. Unless `keepAlive` is set, it does not keep Node running. */
  static async start(options: LocalNetworkOptions = {}): Promise<LocalNetwork> {
    const settings = resolveOptions(options);
    return new LocalNetwork(settings, await openPorts(settings));
  }

  private constructor(
    { consensusDelayMs, mirrorLagMs, strict, onTransaction }: Settings,
    listeners: Listeners,
  ) {
    const { nodes, mirrorGrpc, mirrorRest } = listeners;
    const { admin, developers } = deriveIdentities();
    const clock = systemClock;
    const ledger = createLedger({
      at: clock(),
      adminKey: admin.key,
      developers,
      nodes: nodes.map(({ grpc, grpcWeb }) => ({
        host: grpc.host,
        grpcPort: grpc.port,
        grpcWebPort: grpcWeb.port,
      })),
    });
    const mirror = new Mirror(ledger.journal.commit(), clock, BigInt(mirrorLagMs) * MILLISECOND);
    const consensus = new Consensus({
      ledger,
      clock,
      strict,
      onTransaction,
      afterDelay: consensusDelayMs > 0 ? (callback) => this.#after(consensusDelayMs, callback) : undefined,
      publish: (transaction, changes) => mirror.follow(transaction, changes),
    });

    for (const [id, ports] of nodes.entries()) {
      const node = consensus.node(id);
      ports.grpc.serve(nodeOverGrpc(node));
      ports.grpcWeb.serve(http(grpcWeb(node)));
    }
    mirrorGrpc.serve(mirrorOverGrpc(mirror));
    mirrorRest.serve(http(restApi(mirror)));

    const nodeList = (protocol: "grpc" | "grpcWeb"): string =>
      nodes.map((node, id) => `${node[protocol].address}#${FIRST_NODE_ACCOUNT + id}`).join(",");
    const mirrorUrl = `http://${mirrorRest.address}`;
    const operator = developers[0].account;
    this.#listeners = listeners;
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

  /** Closes every port and connection, and drops transactions that still wait for consensus. Safe to repeat. */
  stop(): Promise<void> {
    this.#timers.forEach(clearTimeout);
    this.#timers.clear();
    this.#listeners.close();
    return Promise.resolve();
  }

  #after(delayMs: number, callback: () => void): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      callback();
    }, delayMs);
    this.#timers.add(timer.unref());
  }
}
