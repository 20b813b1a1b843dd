import { ConfigurationError } from "../core/errors.js";
import { formatAddress, type NetworkAddresses, portlessAddresses } from "./network/addresses.js";
import type { DevelopmentAccount } from "./network/development-accounts.js";
import type { InProcessTransport } from "./network/in-process-transport.js";
import { type LocalNetworkParams, NetworkCore } from "./network/network-core.js";
import { type LocalNetworkOptions, refuseOption, resolveOptions } from "./options.js";
import type { NetworkServer } from "./server/network-server.js";
import { StateFile } from "./server/state-file.js";

/** Where a local network listens. With `listen: false` these are names under `.invalid`, which lead to no socket. */
export interface LocalNetworkEndpoints {
  /** The `host:port` at which node 0.0.3 speaks gRPC. */
  grpc: string;
  /** The `host:port` at which node 0.0.3 speaks gRPC-web. */
  grpcWeb: string;
  /** The `host:port` of the mirror node's gRPC API. */
  mirrorGrpc: string;
  /** The origin of the mirror node's REST API, such as `http://127.0.0.1:5551`. */
  mirrorRest: string;
  /** The origin of the same API on `ports.mirrorWeb3`, if that was given. */
  mirrorWeb3?: string;
  /** The origin of the same API on `ports.mirrorRestJava`, if that was given. */
  mirrorRestJava?: string;
}

/** Replacing the saved key would change the ledger with no transaction, and leave the system files under the old one. */
function refuseAdminKey(path: string | undefined): never {
  const problem = `is not the key that 0.0.2 has in ${path}.`;
  throw new ConfigurationError(`LocalNetwork's adminKey ${problem}`, {
    code: "CONFLICTING_OPTIONS",
    argument: "adminKey",
    path,
    problem,
    advice: "Give that key, leave it out, or start with a new state file.",
  });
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
  /**
   * What `ApiSession.default` takes to use this network as its first account. It is plain JSON, good in a browser
   * too, except with `listen: false`, where it holds `transport` and works only in this process.
   */
  readonly params: LocalNetworkParams;
  /** Where the network listens, for clients other than Tendril. */
  readonly endpoints: LocalNetworkEndpoints;
  /** Reaches the consensus nodes and the mirror node from this process, with no socket. */
  readonly transport: InProcessTransport;
  /** Ten accounts from 0.0.1001 with a million HBAR each. Their keys are ED25519 and ECDSA in turn. */
  readonly accounts: readonly DevelopmentAccount[];
  /**
   * The privileged account 0.0.2, which holds the rest of the HBAR. With `adminKey`, its `privateKey` is not
   * enumerable, so that no log or JSON shows it.
   */
  readonly admin: DevelopmentAccount;
  /** Whether 0.0.2 started with `admin.privateKey`. It is false where `state` has another key, and no `adminKey` was given. */
  readonly hasAdminKey: boolean;

  readonly #core: NetworkCore;
  readonly #server: NetworkServer | undefined;
  readonly #file: StateFile | undefined;
  #stopping: Promise<void> | undefined;

  /**
   * Starts a network, by default on free loopback ports. Unless `keepAlive` is set, it does not keep Node.js running.
   *
   * @throws ConfigurationError for an unknown option or a bad value, a port that cannot be opened, or a `state` file
   * that is damaged, is newer than this Tendril, is held by another process or has another key than `adminKey`.
   * @example
   * const network = await LocalNetwork.start({ listen: false, state: "network.jsonl" });
   */
  static async start(options: LocalNetworkOptions = {}): Promise<LocalNetwork> {
    const { listen, state, ...resolved } = resolveOptions(options);
    const { file, saved } = state === undefined ? {} : await StateFile.open(state);
    let server: NetworkServer | undefined;
    try {
      const nodes = options.nodes ?? saved?.nodes ?? resolved.nodes;
      if (saved && nodes !== saved.nodes) {
        const details = { code: "CONFLICTING_OPTIONS", path: file?.path } as const;
        refuseOption("nodes", `${saved.nodes}, as in ${file?.path}`, nodes, details);
      }
      if (listen) {
        // The server is loaded only here, so that a network without ports does not pay for loading gRPC.
        const { openServer } = await import("./server/network-server.js");
        server = await openServer({ ...resolved, nodes });
      }
      const addresses = server ?? portlessAddresses(nodes);
      const core = await NetworkCore.start({
        ...resolved,
        addresses,
        saved,
        onChange: (isIdle) => (isIdle ? file?.markUnsaved() : file?.markChanged()),
      });
      if (resolved.adminKey && !core.hasAdminKey) {
        await core.stop("drop");
        refuseAdminKey(file?.path);
      }
      file?.keepSaved(() => ({ ...core.capture(), nodes }));
      server?.serve(core);
      return new LocalNetwork(core, addresses, server, file);
    } catch (error) {
      server?.close();
      file?.close();
      throw error;
    }
  }

  private constructor(
    core: NetworkCore,
    { nodes: [firstNode], mirrorGrpc }: NetworkAddresses,
    server: NetworkServer | undefined,
    file: StateFile | undefined,
  ) {
    const { params, transport } = core;
    this.#core = core;
    this.#server = server;
    this.#file = file;
    this.params = server ? params : { ...params, network: { ...params.network, transport } };
    this.endpoints = {
      grpc: formatAddress(firstNode!.grpc),
      grpcWeb: formatAddress(firstNode!.grpcWeb),
      mirrorGrpc: formatAddress(mirrorGrpc),
      mirrorRest: params.network.mirrorUrl,
      ...(server?.mirrorWeb3 && { mirrorWeb3: `http://${formatAddress(server.mirrorWeb3)}` }),
      ...(server?.mirrorRestJava && { mirrorRestJava: `http://${formatAddress(server.mirrorRestJava)}` }),
    };
    this.transport = transport;
    this.accounts = core.accounts;
    this.admin = core.admin;
    this.hasAdminKey = core.hasAdminKey;
  }

  /**
   * `params` as `HEDERAS_*` variables, for a child process or a bundler.
   *
   * @throws ConfigurationError with `listen: false`, since nothing outside this process could reach the network.
   */
  get env(): Record<string, string> {
    if (!this.#server) {
      throw new ConfigurationError(
        "This network has no env, since it was started with listen: false and no other process can reach it.",
        {
          code: "UNSUPPORTED",
          subject: "env",
          advice: "Start it with ports, or pass its params to a session in this process.",
        },
      );
    }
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
   * Records the ledger, its history and its time, and gives an id for `restore`.
   *
   * @throws ConfigurationError if the network has been stopped.
   * @example
   * const clean = await network.snapshot();
   * afterEach(() => network.restore(clean));
   */
  snapshot(): Promise<number> {
    return this.#core.snapshot();
  }

  /**
   * Takes the ledger, its history and its time back to a snapshot. Every snapshot stays usable, any number of times.
   * A transaction that still waits for consensus is dropped, and its receipt says `TRANSACTION_EXPIRED`.
   *
   * @throws ArgumentError if `snapshot()` did not give this id.
   * @throws ConfigurationError if the network has been stopped.
   */
  restore(id: number): Promise<void> {
    return this.#core.restore(id);
  }

  /**
   * Moves the ledger's time ahead, and runs the schedules that fall due. Clients keep their own clocks.
   *
   * @throws ArgumentError if `seconds` is negative or not whole, or the ledger would be over a hundred years ahead.
   * @throws ConfigurationError if the network has been stopped.
   * @example
   * await network.increaseTime(30 * 86_400);
   */
  increaseTime(seconds: number | bigint): Promise<void> {
    return this.#core.increaseTime(seconds);
  }

  /**
   * Closes every port and connection, and makes `transport` refuse requests. With `state`, transactions that wait for
   * consensus reach it and are saved. Without it they are dropped. It is safe to call again.
   *
   * @throws ConfigurationError if the `state` file cannot be written.
   */
  stop(): Promise<void> {
    return (this.#stopping ??= this.#stop());
  }

  async #stop(): Promise<void> {
    this.#server?.close();
    await this.#core.stop(this.#file ? "finish" : "drop");
    this.#file?.close();
  }
}
