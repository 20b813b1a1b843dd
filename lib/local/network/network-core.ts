import { ConfigurationError } from "../../core/errors.js";
import { formatAddress, type NetworkAddresses, type NodeAddresses } from "./addresses.js";
import { Consensus, type ConsensusNodeApi } from "../consensus/consensus.js";
import { ConsensusDelay } from "../consensus/consensus-delay.js";
import { notify } from "../consensus/notify.js";
import type { Snapshot } from "../consensus/snapshot.js";
import type { TransactionReport } from "../consensus/transaction-report.js";
import { deriveIdentities, type DevelopmentAccount, type SecretKey } from "./development-accounts.js";
import { type InProcessTransport, inProcessTransport } from "./in-process-transport.js";
import { ConsolePrinter } from "../evm/console/printer.js";
import { type ChainProfile, LOCAL_CHAIN } from "../ledger/chain.js";
import { createLedger, reopenLedger } from "../ledger/genesis.js";
import { TREASURY } from "../ledger/system-entities.js";
import { Mirror } from "../mirror/mirror.js";
import { isSameKey } from "../protocol/keys.js";
import { MILLISECOND, systemClock } from "../protocol/time.js";
import { Timeline } from "../state/timeline.js";

/** What `ApiSession.default` needs to use a local network as its first development account. */
export interface LocalNetworkParams {
  network: {
    name: "localnet";
    nodes: string;
    webNodes: string;
    mirrorUrl: string;
    /** Present only with `listen: false`, where it is the one way to reach the network. */
    transport?: InProcessTransport;
  };
  wallet: { sdk: { operatorId: string; operatorKey: string } };
}

/** `LocalNetworkOptions` describes those that it has too. */
export interface NetworkCoreOptions {
  /** What the address book lists and the transport answers to. The core itself listens nowhere. */
  addresses: NetworkAddresses;
  /** The chain id, fork and prices. The default is `LOCAL_CHAIN`. */
  chain?: ChainProfile;
  adminKey?: SecretKey;
  consensusDelayMs?: number;
  blockTimeMs?: number;
  mirrorLagMs?: number;
  strict?: boolean;
  assumeSigned?: boolean;
  onTransaction?: (report: TransactionReport) => void;
  onConsoleLog?: (line: string) => void;
  /** The state to start from, in place of a new ledger. */
  saved?: Snapshot;
  /** Called whenever `capture` would give something new. `isIdle` says that nothing happened but the end of a block. */
  onChange?: (isIdle: boolean) => void;
}

/** A whole network, with no port and no file. It uses nothing of Node.js, so it runs in a web worker too. */
export class NetworkCore {
  readonly accounts: readonly DevelopmentAccount[];
  readonly admin: DevelopmentAccount;
  /** False where the saved state gives 0.0.2 another key than that of `admin`. */
  readonly hasAdminKey: boolean;
  /** Plain JSON, without the transport. */
  readonly params: LocalNetworkParams;
  readonly transport: InProcessTransport;
  readonly mirror: Mirror;

  readonly #timeline: Timeline;
  readonly #consensus: Consensus;
  readonly #delay: ConsensusDelay | undefined;
  #isStopped = false;

  static async start(options: NetworkCoreOptions): Promise<NetworkCore> {
    const core = new NetworkCore(options);
    await core.#onTimeline((timeline) => timeline.begin(core.#consensus, options.saved));
    return core;
  }

  private constructor(options: NetworkCoreOptions) {
    const {
      addresses,
      saved,
      chain = LOCAL_CHAIN,
      consensusDelayMs = 0,
      blockTimeMs = 0,
      mirrorLagMs = 0,
      strict = false,
      assumeSigned = strict,
      onConsoleLog = (line: string): void => console.log(line),
    } = options;
    const { admin, developers } = deriveIdentities(options.adminKey);
    const clock = systemClock;
    const nodes = addresses.nodes.map(({ grpc, grpcWeb }) => ({
      host: grpc.host,
      grpcPort: grpc.port,
      grpcWebPort: grpcWeb.port,
    }));
    const ledger = saved
      ? reopenLedger(chain, saved.rows, nodes)
      : createLedger({ chain, at: clock(), adminKey: admin.key, developers, nodes });
    const printer = new ConsolePrinter((line) => notify("onConsoleLog", onConsoleLog, line));
    const lag = BigInt(mirrorLagMs) * MILLISECOND;
    this.mirror = new Mirror(ledger.genesisChain, clock, lag, assumeSigned, printer);
    this.#timeline = new Timeline({
      ledger,
      mirror: this.mirror,
      clock,
      onChange: () => options.onChange?.(false),
      onSealed: () => options.onChange?.(true),
    });
    this.#delay = consensusDelayMs > 0 ? new ConsensusDelay(consensusDelayMs) : undefined;
    this.#consensus = new Consensus({
      ledger,
      clock,
      strict,
      printer,
      onTransaction: options.onTransaction,
      delay: this.#delay,
      blockTime: blockTimeMs > 0 ? BigInt(blockTimeMs) * MILLISECOND : undefined,
      onSealed: (changes) => this.#timeline.seal(changes),
      publish: (transaction, changes) => this.#timeline.publish(transaction, changes),
    });

    const nodeList = (kind: keyof NodeAddresses): string =>
      addresses.nodes
        .map((node, id) => `${formatAddress(node[kind])}#${ledger.nodes.existing(id).account}`)
        .join(",");
    const mirrorUrl = `http://${formatAddress(addresses.mirrorRest)}`;
    const operator = developers[0].account;
    this.admin = admin.account;
    this.hasAdminKey = isSameKey(ledger.accounts.existing(TREASURY).key, admin.key);
    this.accounts = developers.map(({ account }) => account);
    this.params = {
      network: { name: "localnet", nodes: nodeList("grpc"), webNodes: nodeList("grpcWeb"), mirrorUrl },
      wallet: { sdk: { operatorId: operator.id, operatorKey: operator.privateKey } },
    };
    this.transport = inProcessTransport({
      nodes: new Map(
        addresses.nodes.flatMap(({ grpc, grpcWeb }, id) =>
          [grpc, grpcWeb].map((address) => [formatAddress(address), this.node(id)]),
        ),
      ),
      mirror: this.mirror,
      mirrorUrl,
      isMirrorInstant: mirrorLagMs === 0 && blockTimeMs === 0,
      isStopped: () => this.#isStopped,
    });
  }

  /** The consensus node with this id. The first has id 0 and account 0.0.3. */
  node(id: number): ConsensusNodeApi {
    return this.#consensus.node(id);
  }

  /** The network's whole state, to be saved. It can be taken at any moment, after `stop` too. */
  capture(): Snapshot {
    return this.#timeline.capture();
  }

  snapshot(): Promise<number> {
    return this.#onTimeline((timeline) => timeline.snapshot(this.#consensus));
  }

  restore(id: number): Promise<void> {
    return this.#onTimeline((timeline) => timeline.restore(this.#consensus, id));
  }

  increaseTime(seconds: number | bigint): Promise<void> {
    return this.#onTimeline((timeline) => timeline.increaseTime(this.#consensus, seconds));
  }

  /** Takes no more requests. Transactions that still wait for consensus reach it at once, or are dropped. */
  async stop(waiting: "finish" | "drop"): Promise<void> {
    this.#isStopped = true;
    this.#consensus.stop();
    // Requests that have already arrived are handled first, since their transactions may begin to wait.
    await this.#consensus.idle();
    this.#delay?.end(waiting);
    await this.#consensus.idle();
  }

  /** Runs `task` between two transactions, and then the schedules that are due at the time that it has set. */
  async #onTimeline<Result>(task: (timeline: Timeline) => Result | Promise<Result>): Promise<Result> {
    if (this.#isStopped) throw new ConfigurationError("This network has been stopped.", { code: "CLOSED" });
    const result = await this.#consensus.betweenTransactions(() => task(this.#timeline));
    await this.#consensus.runDueSchedules();
    return result;
  }
}
