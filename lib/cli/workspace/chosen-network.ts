import { readEnvironment } from "#platform/config/environment/sources";
import { Connection } from "../../client/connection.js";
import { HederaNetwork } from "../../client/hedera-network.js";
import { environmentLayer, type Layer, parameterLayer, strongest } from "../../config/layers.js";
import {
  type NetworkName,
  type NetworkSettings,
  readNetworkName,
  readNetworkSettings,
} from "../../config/network-settings.js";
import { firstAdviceOnOverlooked } from "../../config/overlooked-settings.js";
import type { NetworkParams, SessionParams } from "../../config/params.js";
import { type OperatorClaim, readOperator } from "../../config/wallet-settings.js";
import { ConfigurationError } from "../../core/errors.js";
import type { LocalNetwork } from "../../local/index.js";
import { ApiSession } from "../../session/api-session.js";
import type { Home } from "../home/home.js";
import { warn } from "../terminal/index.js";

const QUEUE_TIMEOUT_MS = 120_000;

/** The network that a command uses, with its open sessions. The embedded one runs from its first use until `save`. */
export class ChosenNetwork {
  readonly name: NetworkName;
  readonly #layers: Layer[] = readEnvironment().map(environmentLayer);
  readonly #settings: NetworkSettings;
  readonly #sessions: ApiSession[] = [];
  #embedded: Promise<LocalNetwork> | undefined;
  #keyless: Promise<Connection> | undefined;
  #leaveQueue: (() => void) | undefined;

  constructor(
    private readonly home: Home,
    flag: string | undefined,
    configured: string | undefined,
  ) {
    const isInEnvironment = strongest(this.#layers, "network.name") !== undefined;
    const fallback = isInEnvironment ? undefined : configured;
    const name = flag === undefined ? fallback : readNetworkName(flag, "--network");
    this.#settings = readNetworkSettings([parameterLayer({ network: { name } }), ...this.#layers]);
    this.name = this.#settings.name;
    this.isAssumed = name === undefined && !isInEnvironment;
    const advice = this.isAssumed && firstAdviceOnOverlooked(this.#layers, "network");
    if (advice)
      warn(
        `No network is set, so this uses the embedded one. ${advice} Or pass --network, which may be embedded.`,
      );
    // A session that only reads has no operator, and would warn of that even where one is stored. So the advice is taken
    // here, and shown only where a command needs an operator.
    this.operatorAdvice = firstAdviceOnOverlooked(this.#layers, "operator");
  }

  /** Advice on an operator that is set under a name, or in a file, that Tendril does not read. */
  readonly operatorAdvice: string | undefined;

  /** Whether the embedded network is used only because no flag, variable or config names another. */
  readonly isAssumed: boolean;

  /** The operator that `HEDERAS_*` variables give for this network. */
  environmentOperator(): OperatorClaim | undefined {
    return readOperator(this.#layers, this.name);
  }

  async open(wallet: SessionParams["wallet"]): Promise<ApiSession> {
    const network = this.name === "embedded" ? await this.#embeddedParams() : { name: this.name };
    const { session } = await ApiSession.default({ network, wallet });
    this.#sessions.push(session);
    return session;
  }

  /** Connects to the mirror and the nodes for free questions, which need no operator and so no key. */
  keyless(): Promise<Connection> {
    return (this.#keyless ??= this.#openKeyless());
  }

  /** Closes the sessions, and stops the embedded network, which puts it on disk. */
  async save(): Promise<void> {
    const starting = this.#embedded;
    this.#embedded = undefined;
    await Promise.all(this.#sessions.splice(0).map((session) => session.close()));
    const keyless = this.#keyless;
    this.#keyless = undefined;
    // A failure to open either one has already been thrown to the caller that asked for it.
    (await keyless?.catch(() => undefined))?.nodes.close();
    await (await starting?.catch(() => undefined))?.stop().catch(this.#blameHome);
  }

  async close(): Promise<void> {
    try {
      await this.save();
    } finally {
      this.#leaveQueue?.();
    }
  }

  /** The ledger's file is in the home, so a full or read-only home is named as the cause of its errors. */
  readonly #blameHome = (error: Error): never => this.home.explain(error, error.cause);

  async #openKeyless(): Promise<Connection> {
    if (this.name !== "embedded") return new Connection(new HederaNetwork(this.#settings));
    const settings = readNetworkSettings([parameterLayer({ network: await this.#embeddedParams() })]);
    return new Connection(new HederaNetwork(settings));
  }

  /** The command line has an embedded network of its own, with saved state, in place of the process's. */
  async #embeddedParams(): Promise<NetworkParams> {
    const { params, transport } = await this.#startEmbedded();
    return { ...params.network, name: "embedded", transport };
  }

  #startEmbedded(): Promise<LocalNetwork> {
    return (this.#embedded ??= this.#start());
  }

  async #start(): Promise<LocalNetwork> {
    if (this.isAssumed && process.env.NODE_ENV === "production") {
      throw new ConfigurationError(
        "With NODE_ENV=production, the embedded network is not assumed. Pass --network.",
        { code: "MISSING_VALUE", argument: "--network" },
      );
    }
    // The network is imported before the lock is taken, so that commands wait for each other as briefly as they can.
    const { LocalNetwork } = await import("../../local/index.js");
    // Taking the home's lock writes its .gitignore, which has to be there before the ledger is.
    await this.home.locked(() => undefined);
    this.#leaveQueue ??= await this.home.lock(
      this.home.path("networks", this.name, "ledger"),
      QUEUE_TIMEOUT_MS,
    );
    // What contracts log goes to stderr, so that stdout holds only the command's result.
    const onConsoleLog = (line: string): void => console.error(line);
    return LocalNetwork.start({ state: this.home.ledger, onConsoleLog }).catch(this.#blameHome);
  }
}
